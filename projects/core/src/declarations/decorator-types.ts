// These types are worked out for every field of a program, so they are written for the compiler's caches: each costly
// one takes only arguments that many fields share. `node benchmarks/compiler/run.js` measures them.
import type { FieldOptions } from './options.js';
import type { Infer } from './type.js';

/**
 * The options of a field that holds a `Value`. Only their keys and `nullable` are inferred, since the type of the whole
 * object would be a new one at every call.
 */
export type GivenOptions<Value, Keys extends PropertyKey, Nullable> = NoInfer<FieldOptions<Value>> & {
  nullable?: Nullable;
} & {
  [Key in Keys]?: Key extends keyof FieldOptions ? unknown : never;
};

/** What `@Field` returns. Without `NoInfer`, the compiler would also look for `T` in what a decorator is given. */
export type DecoratorOf<T, Keys, Nullable> = NoInfer<FieldDecorator<FieldValue<Infer<T>, Keys, Nullable>>>;

/** What a property holds after reading, given its declared type and options. A hook may turn it into anything. */
type FieldValue<Value, Keys, Nullable> =
  HasHook<Keys> extends true ? unknown : [Nullable] extends [true] ? Value | null : Value;

/** Options that have every key were declared as `FieldOptions`, which says nothing of a hook. */
type HasHook<Keys> = 'afterDeserialize' extends Keys ? (keyof FieldOptions extends Keys ? false : true) : false;

/** A property may promise not to change the collection that it holds. */
// prettier-ignore
type Unchanging<T> =
  T extends readonly unknown[] ? { readonly [Index in keyof T]: Unchanging<T[Index]> }
  : T extends Set<infer Item> ? ReadonlySet<Unchanging<Item>>
  : T extends Map<infer Key, infer Value> ? ReadonlyMap<Key, Unchanging<Value>>
  : T;

/** A decorator may not return this, so the compiler prints it in the first line of its error. */
type Reason = "@Field's type contradicts the property's";

/** Either type may be the narrower one: `String` suits a union of literals, and a class suits its interface. */
// prettier-ignore
type Contradiction<Declared, Property> =
  unknown extends Declared | Property ? never
  : [Extract<Declared, null>] extends [Property]
    ? [NonNullable<Declared>] extends [Property] ? never
      : [NonNullable<Property>] extends [Unchanging<Declared>] ? never
      : [Reason, declared: Declared, property: Property]
  : [Reason, declared: Declared, property: Property];

/** What an argument must also be: anything, or else the contradiction, which none is. */
type Refusal<Found> = [Found] extends [never] ? unknown : Found;

/**
 * The properties that agree with a declared type at a glance. One that must hold `null` needs the whole comparison.
 * Depending on `Target` keeps the decorators of any two types assignable to each other.
 */
type Narrower<Declared, Target> = Target extends undefined
  ? null extends Declared
    ? never
    : Declared | null | undefined
  : unknown;

/** What a standard decorator is told about a property or accessor. */
type MemberContext<Value> =
  | ClassFieldDecoratorContext<never, Value>
  | ClassAccessorDecoratorContext<never, Value>
  | ClassGetterDecoratorContext<never, Value>
  | ClassSetterDecoratorContext<never, Value>;

/** A legacy and standard decorator for a property or accessor that holds a `Value`. */
export interface FieldDecorator<Value = unknown> {
  /** As a standard decorator, on a property that plainly agrees. */
  <Target>(target: Target, context: ClassFieldDecoratorContext<never, Narrower<Value, Target>>): void;
  /** As a legacy decorator, on a property that agrees. */
  <Target, Key extends keyof Target>(
    this: Refusal<Contradiction<Value, Target[Key]>>,
    target: Target,
    key: Key,
    descriptor?: PropertyDescriptor,
  ): void;
  /** As a standard decorator, on any member. */
  <Property>(target: unknown, context: MemberContext<Property>): void | Contradiction<Value, Property>;
  /**
   * As a legacy decorator on any other property. A private one is no `keyof` its class, and goes unchecked. A call by
   * hand would ignore the result, and does not come here: the compiler widens a key that is written out to `string`.
   */
  <Target, Key>(
    this: string extends Key ? never : Key extends string ? unknown : never,
    target: Target,
    key: Key,
    descriptor?: PropertyDescriptor,
  ): void | (Key extends keyof Target ? Contradiction<Value, Target[Key]> : never);
  /** Called by hand, with a key that is not known to be a public property. */
  <Target extends object, Key extends string>(
    target: Target,
    key: Key & (Key extends keyof Target ? Refusal<Contradiction<Value, Target[Key]>> : unknown),
    descriptor?: PropertyDescriptor,
  ): void;
}

/** A legacy and standard decorator for a class whose instances are `T`. Its constructor may be private. */
export type ModelDecorator<T = object> = (
  target: { readonly prototype: T },
  context?: { readonly kind: 'class' },
) => void;
