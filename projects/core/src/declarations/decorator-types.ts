import type { Infer } from './type.js';

/** What a property holds after reading, given its declared type and options. A hook may turn it into anything. */
export type FieldValue<T, Options> = Options extends { afterDeserialize: unknown }
  ? unknown
  : Options extends { nullable: true }
    ? Infer<T> | null
    : Infer<T>;

/** A property may promise not to change the collection that it holds. */
// prettier-ignore
type Unchanging<T> =
  T extends readonly unknown[] ? { readonly [Index in keyof T]: Unchanging<T[Index]> }
  : T extends Set<infer Item> ? ReadonlySet<Unchanging<Item>>
  : T extends Map<infer Key, infer Value> ? ReadonlyMap<Key, Unchanging<Value>>
  : T;

/** Either type may be the narrower one: `String` suits a union of literals, and a class suits its interface. */
type Agrees<Declared, Property> = unknown extends Declared | Property
  ? true
  : [Extract<Declared, null>] extends [Property]
    ? [NonNullable<Declared>] extends [Property]
      ? true
      : [NonNullable<Property>] extends [Unchanging<Declared>]
        ? true
        : false
    : false;

type Checked<Declared, Property> =
  Agrees<Declared, Property> extends true
    ? unknown
    : { "the declared type contradicts the property's type": { declared: Declared; property: Property } };

type MemberContext<Value> =
  | ClassFieldDecoratorContext<never, Value>
  | ClassAccessorDecoratorContext<never, Value>
  | ClassGetterDecoratorContext<never, Value>
  | ClassSetterDecoratorContext<never, Value>;

/** A legacy and standard decorator for a property or accessor that holds a `Value`. */
export interface FieldDecorator<Value = unknown> {
  <Target extends object, Key extends string>(
    // A private property is no `keyof` its class, and goes unchecked.
    target: Target & (Key extends keyof Target ? Checked<Value, Target[Key]> : unknown),
    key: Key,
    descriptor?: PropertyDescriptor,
  ): void;
  <Property>(target: unknown, context: MemberContext<Property> & Checked<Value, Property>): void;
}

/** A legacy and standard decorator for a class whose instances are `T`. Its constructor may be private. */
export type ModelDecorator<T = object> = (
  target: { readonly prototype: T },
  context?: { readonly kind: 'class' },
) => void;
