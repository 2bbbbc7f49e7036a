import type { Infer, Type } from '../../../core/src/index.js';

/** The writing half of a back end. It gives a `T` for each kind of value in the data model. */
export interface ISerializer<T> {
  /** Takes a function, which has no method of its own. Without it, a function is an error. */
  serializeAny?(value: unknown): T;
  serializeBoolean(value: boolean): T;
  serializeNumber(value: number): T;
  serializeBigInt(value: bigint): T;
  serializeString(value: string): T;
  serializeSymbol(value: symbol): T;
  /** `null` or `undefined`. */
  serializeNull(): T;
  serializeObject(): ISerializeObject<T>;
  serializeIterable(): ISerializeIterable<T>;
  /** An object that has a class. */
  serializeClass(name: string): ISerializeObject<T>;
}

/** An object being written. A back end hands each value to `serialize`. */
export interface ISerializeObject<T> {
  serializeEntry(key: string, value: unknown): void;
  end(): T;
}

/** An iterable being written. A back end hands each element to `serialize`. */
export interface ISerializeIterable<T> {
  serializeElement(value: unknown): void;
  end(): T;
}

/** Describes a `U` to any back end, as one value of the data model. */
export type Serialize<T, U> = (serializer: ISerializer<T>, value: U) => T;

/** The reading half of a back end, standing at one value. Each method says which kind the caller expects there. */
export interface IDeserializer {
  deserializeAny<T>(visitor: Partial<IVisitor<T>>): T;
  deserializeBoolean<T>(visitor: Partial<IVisitor<T>>): T;
  deserializeNumber<T>(visitor: Partial<IVisitor<T>>): T;
  deserializeBigInt<T>(visitor: Partial<IVisitor<T>>): T;
  deserializeString<T>(visitor: Partial<IVisitor<T>>): T;
  deserializeSymbol<T>(visitor: Partial<IVisitor<T>>): T;
  deserializeNull<T>(visitor: Partial<IVisitor<T>>): T;
  deserializeObject<T>(visitor: Partial<IVisitor<T>>): T;
  deserializeIterable<T>(visitor: Partial<IVisitor<T>>): T;
  deserializeFunction<T>(visitor: Partial<IVisitor<T>>): T;
}

/** Makes a `T` of the value that a back end found. */
export interface IVisitor<T> {
  visitBoolean(value: boolean): T;
  visitNumber(value: number): T;
  visitBigInt(value: bigint): T;
  visitString(value: string): T;
  visitSymbol(value: symbol): T;
  visitNull(): T;
  visitObject(access: IObjectAccess): T;
  visitIterable(access: IIterableAccess): T;
  visitFunction(value: (...args: never[]) => unknown): T;
}

/** The entries of an object, once and in order. Iterating reads the remaining ones as plain data. */
export interface IObjectAccess extends Iterable<[string, unknown]> {
  /** Moves to the next entry, or gives nothing after the last. */
  nextKey(): string | undefined;
  /** Reads the value of that entry, as a type or else as plain data. */
  nextValue<const T extends Type = ObjectConstructor>(type?: T): Infer<T>;
}

/** The elements of an iterable, once and in order. Iterating reads the remaining ones as plain data. */
export interface IIterableAccess extends Iterable<unknown> {
  hasNext(): boolean;
  /** Reads the next element, as a type or else as plain data. If there is none, that is an error. */
  nextElement<const T extends Type = ObjectConstructor>(type?: T): Infer<T>;
}

/** Builds a `T` from any back end. */
export type Deserialize<T> = (deserializer: IDeserializer) => T;
