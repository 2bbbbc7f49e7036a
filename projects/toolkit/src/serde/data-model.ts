import type { Infer, Type } from '../../../core/src/index.js';

/** The writing half of a back end. It gives a `T` for each kind of value in the data model. */
export interface ISerializer<T> {
  /** Takes a function, which has no method of its own. Without it, a function is an error. */
  serializeAny?(value: unknown): T;
  /** Writes `true` or `false`. */
  serializeBoolean(value: boolean): T;
  /** Writes a number, which may be `NaN` or infinite. */
  serializeNumber(value: number): T;
  /** Writes an integer of any size. */
  serializeBigInt(value: bigint): T;
  /** Writes text. */
  serializeString(value: string): T;
  /** Writes a symbol. */
  serializeSymbol(value: symbol): T;
  /** `null` or `undefined`. */
  serializeNull(): T;
  /** Starts a plain object, whose entries follow. */
  serializeObject(): ISerializeObject<T>;
  /** Starts an array or another iterable, whose elements follow. */
  serializeIterable(): ISerializeIterable<T>;
  /** An object that has a class. */
  serializeClass(name: string): ISerializeObject<T>;
}

/** An object being written. A back end hands each value to `serialize`. */
export interface ISerializeObject<T> {
  /** Writes the next key and its value. */
  serializeEntry(key: string, value: unknown): void;
  /** Closes the object, and gives what was written. */
  end(): T;
}

/** An iterable being written. A back end hands each element to `serialize`. */
export interface ISerializeIterable<T> {
  /** Writes the next element. */
  serializeElement(value: unknown): void;
  /** Closes the iterable, and gives what was written. */
  end(): T;
}

/** Describes a `U` to any back end, as one value of the data model. */
export type Serialize<T, U> = (serializer: ISerializer<T>, value: U) => T;

/** The reading half of a back end, standing at one value. Each method says which kind the caller expects there. */
export interface IDeserializer {
  /** Expects no kind in particular, and visits what is there. */
  deserializeAny<T>(visitor: Partial<IVisitor<T>>): T;
  /** Expects a boolean. */
  deserializeBoolean<T>(visitor: Partial<IVisitor<T>>): T;
  /** Expects a number. */
  deserializeNumber<T>(visitor: Partial<IVisitor<T>>): T;
  /** Expects an integer of any size. */
  deserializeBigInt<T>(visitor: Partial<IVisitor<T>>): T;
  /** Expects text. */
  deserializeString<T>(visitor: Partial<IVisitor<T>>): T;
  /** Expects a symbol. */
  deserializeSymbol<T>(visitor: Partial<IVisitor<T>>): T;
  /** Expects `null`. */
  deserializeNull<T>(visitor: Partial<IVisitor<T>>): T;
  /** Expects an object. */
  deserializeObject<T>(visitor: Partial<IVisitor<T>>): T;
  /** Expects an iterable. */
  deserializeIterable<T>(visitor: Partial<IVisitor<T>>): T;
  /** Expects a function. */
  deserializeFunction<T>(visitor: Partial<IVisitor<T>>): T;
}

/** Makes a `T` of the value that a back end found. */
export interface IVisitor<T> {
  /** Takes a boolean. */
  visitBoolean(value: boolean): T;
  /** Takes a number. */
  visitNumber(value: number): T;
  /** Takes an integer of any size. */
  visitBigInt(value: bigint): T;
  /** Takes text. */
  visitString(value: string): T;
  /** Takes a symbol. */
  visitSymbol(value: symbol): T;
  /** Takes `null`. */
  visitNull(): T;
  /** Takes an object, whose entries it reads from the access. */
  visitObject(access: IObjectAccess): T;
  /** Takes an iterable, whose elements it reads from the access. */
  visitIterable(access: IIterableAccess): T;
  /** Takes a function. */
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
  /** Whether an element is left to read. */
  hasNext(): boolean;
  /** Reads the next element, as a type or else as plain data. If there is none, that is an error. */
  nextElement<const T extends Type = ObjectConstructor>(type?: T): Infer<T>;
}

/** Builds a `T` from any back end. */
export type Deserialize<T> = (deserializer: IDeserializer) => T;
