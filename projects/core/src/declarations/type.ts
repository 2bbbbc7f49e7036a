import { isObject } from '../values/inspect.js';
import type { DataMapper } from './data-mapper.js';

/** A class whose instances are `T`. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- TypeScript accepts no other base for a mixin
export type Class<T = unknown> = abstract new (...args: any[]) => T;

/** A type made by `nullable`, `setOf`, `taggedUnion` and the like, whose values are `T`. */
export interface TypeDescriptor<T = unknown> {
  /** Marks a descriptor, and carries its values' type. What it holds is not public. */
  readonly '~wireform': { readonly value?: T };
}

/** What a value is in the program: a class, `() => Class`, `[T]`, a name, a descriptor or a `DataMapper`. */
export type Type = Class | BigIntConstructor | (() => unknown) | readonly [Type] | string | TypeDescriptor | DataMapper;

/** Use it as a property's type where `emitDecoratorMetadata` would otherwise touch a class that is not loaded yet. */
export type Ref<T> = T;

/** An instance of a global class, such as `URL`, that a program has types for only with the DOM's or Node's. */
export type HostInstance<Name extends string> =
  typeof globalThis extends Record<Name, { prototype: infer T }> ? T : never;

/** The types that the built-in class names stand for. */
interface NamedTypes {
  string: string;
  number: number;
  boolean: boolean;
  bigint: bigint;
  Date: Date;
  URL: HostInstance<'URL'>;
  Uint8Array: Uint8Array;
}

/** What a constructor stands for: a built-in one its primitive, and any other its instances. */
// prettier-ignore
type Constructed<T, Instance> =
  T extends StringConstructor ? string
  : T extends NumberConstructor ? number
  : T extends BooleanConstructor ? boolean
  : T extends DateConstructor ? Date
  : T extends Uint8ArrayConstructor ? Uint8Array
  : T extends ObjectConstructor ? unknown
  : Instance;

/** The TypeScript type of a `Type`'s values. */
// Each `[T]` and `() => T` in a program is a new type to the compiler, so those come first.
// prettier-ignore
export type Infer<T> =
  Type extends T ? unknown
  : T extends readonly unknown[] ? Infer<T[number]>[]
  : T extends Class<infer Instance> ? Constructed<T, Instance>
  : T extends () => infer Later ? Infer<Later>
  : T extends TypeDescriptor<infer Value> ? Value
  : T extends BigIntConstructor ? bigint
  : T extends keyof NamedTypes ? NamedTypes[T]
  : T extends `${infer Item}[]` ? Infer<Item>[]
  : T extends { deserialize(data: never): infer Value } ? Value
  : unknown;

export function isDescriptor(type: unknown): type is TypeDescriptor {
  return isObject(type) && '~wireform' in type;
}

export function isDataMapper(type: unknown): type is DataMapper {
  return isObject(type) && typeof type.serialize === 'function' && typeof type.deserialize === 'function';
}

/** Where either a type or options may stand, whether it is the options. */
export function isOptions(value: unknown): boolean {
  return isObject(value) && !isDescriptor(value) && !isDataMapper(value);
}

/** Whether a value has the form of a type. What it declares may still be wrong. */
export function isType(value: unknown): value is Type {
  return typeof value === 'string' || (Object(value) === value && !isOptions(value));
}

/** An arrow function has no prototype, which tells `() => Class` from a class. */
export function isThunk(type: unknown): type is () => Type {
  return typeof type === 'function' && !type.prototype;
}
