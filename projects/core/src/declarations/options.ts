import type { HookName } from './context.js';
import type { Naming } from './naming.js';
import type { Type } from './type.js';

/** A wire key. An array is a path through nested objects. */
export type WireName = string | readonly string[];

/** What a hook is told besides the value. */
export interface HookContext {
  /** The instance being written, or the one being filled. With `create`, it is the fields read so far. */
  readonly instance: Record<string, unknown>;
  /** The plain object being read, or the one being filled. */
  readonly plain: Record<string, unknown>;
  /** The format of this call. */
  readonly format: string | null;
  /** The context of this call, as the caller passed it. */
  readonly context: unknown;
}

/** The part of a Standard Schema (zod, valibot, ArkType) that `validate` calls. */
export interface StandardValidator {
  /** What the standard has every schema carry. */
  readonly '~standard': { readonly validate: (value: unknown) => unknown };
}

/** A check on a value that was read: a predicate, a predicate with its own issue, or a Standard Schema. */
export type Validator<T = unknown> =
  | { test(value: T): boolean }['test']
  | { test(value: T): boolean; code?: string; message?: string }
  | StandardValidator
  | DeferredRule<T>;

/** A check on a whole instance. Its issue is put at `path`: a property, or properties and indexes from the top down. */
export type ModelValidator<T = object> =
  | Validator<T>
  | { test(value: T): boolean; code?: string; message?: string; path: string | readonly (string | number)[] };

/** What can be said of a field, for all formats or for one. `T` is the value of its declared type. */
export interface FieldRules<T = unknown> {
  /** The wire key. It beats any `naming`. */
  name?: WireName;
  /** Other wire keys that are accepted when reading. */
  aliases?: readonly WireName[];
  /** The key may be missing. The property then keeps its initializer's value. */
  optional?: boolean;
  /** The value may be `null`. */
  nullable?: boolean;
  /** A value or a factory, for a key that is missing when reading. */
  default?: unknown;
  /** Writes `default` in place of `undefined`. */
  writeDefault?: boolean;
  /** The field is present only when the context names one of these groups. */
  groups?: readonly string[];
  /** The first version that has the field. */
  since?: string;
  /** The first version that no longer has it. */
  until?: string;
  /** The field is written only if this is true, and so is optional when read. `key` is the property's name. */
  when?(instance: object, info: { readonly key: string; readonly context: unknown }): boolean;
  /** Limits the field to one direction, or to requests (`request: true` in the context) or responses. */
  only?: 'serialize' | 'deserialize' | 'request' | 'response';
  /** Converts text and numbers to the declared type, in reading and in writing, where that loses nothing. */
  coerce?: boolean;
  /** The least number or date, or the least length of a string or collection. */
  min?: number | bigint | Date;
  /** The greatest number or date, or the greatest length of a string or collection. */
  max?: number | bigint | Date;
  /** What a string must match. */
  pattern?: RegExp;
  /** Checks of your own, on the value that was read. */
  validate?: Validator<T> | readonly Validator<T>[];
  /** Changes the wire's value before its type reads it. */
  beforeDeserialize?(value: unknown, hook: HookContext): unknown;
  /** Changes the value after it was read and checked. */
  afterDeserialize?(value: T, hook: HookContext): unknown;
  /** Changes the property's value before its type writes it. */
  beforeSerialize?(value: unknown, hook: HookContext): unknown;
  /** Changes the plain data after it was written. */
  afterSerialize?(value: unknown, hook: HookContext): unknown;
  /** The hooks that run even when the context's `skipHooks` names them. */
  keepHooks?: boolean | readonly HookName[];
  /** The fields of this nested model lie among its parent's on the wire. */
  flatten?: boolean;
  /** What the field means, for JSON Schema and OpenAPI. */
  description?: string;
  /** A value as it looks on the wire, for JSON Schema and OpenAPI. */
  example?: unknown;
  /** Marks the field as deprecated in JSON Schema and OpenAPI. */
  deprecated?: boolean;
}

/** What one format changes about a field. */
export interface FieldFormatOptions<T = unknown> extends FieldRules<T> {
  /** The field's type in this format. */
  type?: Type;
  /** The format does not have the field. */
  exclude?: boolean;
}

/** The options of `@Field`. */
export interface FieldOptions<T = unknown> extends FieldRules<T> {
  /** Loads the value when writing, as `lookup(name).by(key)` of `wireform/async` says. Only responses have the field. */
  load?: Loader;
  /** A response has the field only where a selection names it. */
  onRequest?: boolean;
  /** What each format changes about the field. */
  formats?: Readonly<Record<string, FieldFormatOptions<T>>>;
}

/** The options of `@Serializable`. A subclass inherits them all, except `name`, `description` and `create`. */
export interface ModelOptions<T = object> {
  /** The `className` that serializers see and strings resolve to. It survives minification. */
  name?: string;
  /** It beats the registry's naming, and a field's `name` beats it. */
  naming?: Naming;
  /** A naming for each format that has its own. */
  formats?: Readonly<Record<string, { readonly naming?: Naming }>>;
  /** Builds the instance from the fields that were read, for a constructor that takes arguments. */
  create?(fields: T): T;
  /** Writes undeclared properties and reads undeclared keys, except those that are `@Exclude()`d. */
  expose?: 'all';
  /** Types for the `typeParam`s of a generic parent, as in `class UserPage extends Page<User>`. */
  typeArguments?: Readonly<Record<string, Type>>;
  /** Checks on the whole instance, once its fields are sound. A subclass adds to its parent's. */
  validate?: ModelValidator<T> | readonly ModelValidator<T>[];
  /** By group: who has it for one object's own fields, when that is written or patched. A subclass adds to its parent's. */
  grants?: Readonly<Record<string, Grant<T> | readonly Grant<T>[]>>;
  /** What the model means, for JSON Schema and OpenAPI. */
  description?: string;
}

/** The rules on a value that was read. */
export type Checks<T = unknown> = Pick<FieldRules<T>, 'min' | 'max' | 'pattern' | 'validate'>;

export function hasChecks({ min, max, pattern, validate }: Checks): boolean {
  return (min ?? max ?? pattern ?? validate) !== undefined;
}

/**
 * Gives a viewer a group for one object, if both sides give the same value. Either may give a list or a set, of which one
 * item must match. `null` and `undefined` equal nothing.
 *
 * @example
 * ```ts
 * const self: Grant<Member> = { row: (member) => member.id, viewer: (viewer: Viewer) => viewer.userId };
 * ```
 */
export interface Grant<T = object> {
  /** The object's side, such as its owner's id. */
  row(instance: T): unknown;
  /** The viewer's side, from the call's context. Without a context, it is not called. */
  viewer(context: unknown): unknown;
}

/** A rule that asks the application, as `asyncRule` of `wireform/async` makes it. */
export interface DeferredRule<T = unknown> {
  /** What it does with a value, which is not public. */
  readonly '~defer': unknown;
  /** It is never there, and only tells the compiler which values the rule is for. */
  '~takes'?(value: T): void;
}

/** How a field is loaded, as the `by` of a `lookup` of `wireform/async` makes it. */
export interface Loader {
  /** What it does with a field, which is not public. */
  readonly '~load': unknown;
}
