// Through the entry point, so that a user's emitted declarations can name the type.
import type { Result } from '../result/index.js';
import type { HostInstance } from '../declarations/type.js';
import type { SerializationError } from '../errors/errors.js';
import type { Issue } from '../errors/issue.js';
import type { Encoding } from './encoding.js';

/** The values that a partial body replaces whole. */
type Whole =
  Date | HostInstance<'URL'> | Uint8Array | readonly unknown[] | ReadonlySet<unknown> | ReadonlyMap<unknown, unknown>;

/** The fields of `T`, each optional, down through nested models. Collections stay whole. */
export type PartialFields<T> = T extends Whole
  ? T
  : T extends object
    ? { [Key in keyof T as T[Key] extends (...args: never[]) => unknown ? never : Key]?: PartialFields<T[Key]> }
    : T;

/** What a mapper writes: a `T`, or a row that has some of its fields. */
export type SerializeInput<T> = T extends readonly (infer Item)[]
  ? readonly SerializeInput<Item>[]
  : T | PartialFields<T>;

/** An instance that is written as the text that its `toJSON` gives, as a `Decimal` is. A date or a URL is not. */
interface TextInstance {
  toJSON(): string;
  getTime?: never;
  href?: never;
}

/** Some of the fields of `T`, where such an instance may stand for any text. */
// prettier-ignore
type StoredFields<T> =
  T extends string ? (string extends T ? T | TextInstance : T)
  : T extends readonly (infer Item)[] ? (Item[] extends T ? readonly StoredFields<Item>[] : T)
  : T extends Whole ? T
  : T extends object
    ? { [Key in keyof T as T[Key] extends (...args: never[]) => unknown ? never : Key]?: StoredFields<T[Key]> }
  : T;

/** All that a mapper can be given to write or to patch. */
type Source<T, Row> = SerializeInput<T> | StoredFields<T> | Row;

/** The options of `salvage`. */
export interface SalvageOptions {
  /** Leaves a failed item or entry out, so that those that remain are whole. By default it keeps its slot. */
  compact?: boolean;
  /** The data is text or bytes in this encoding. */
  encoding?: Encoding;
}

/** All that could be read, and the first hundred issues. With any issue, `value` may lack required fields. */
export interface Salvaged<T> {
  /** All that could be read, which may lack required fields. */
  readonly value: T | undefined;
  /** What is wrong with the rest. */
  readonly issues: readonly Issue[];
}

/** The options of `decodeStream`. */
export interface DecodeStreamOptions {
  /** Receives the error of each bad row, which is then skipped. Without it, the first bad row ends the stream. */
  onError?: (error: SerializationError) => void;
}

/** A Node stream, a web stream, or any other iterable. */
export type StreamSource<T> = AsyncIterable<T> | Iterable<T> | HostInstance<'ReadableStream'>;

/**
 * A type, a format and a context, bound once. Its methods work unbound, as in `rows.map(mapper.deserialize)`.
 * The compiler cannot see a field's `coerce`, so `Row` names a type whose columns need it.
 *
 * @example
 * ```ts
 * const products: Mapper<Product, ProductEntity> = serializer.mapper(Product);
 * ```
 */
export interface Mapper<T, Row = never> {
  /** Plain data, shaped by the type even when the value is a plain row. */
  serialize(this: void, value: Source<T, Row>): unknown;
  /** The value, or a thrown `SerializationError`. */
  deserialize(this: void, data: unknown): T;
  /** The value or the error, without throwing. */
  tryDeserialize(this: void, data: unknown): Result<T, SerializationError>;
  /** Reads all that can be read. Only input that its encoding cannot parse gives no value at all. */
  salvage(this: void, data: unknown, options?: SalvageOptions): Salvaged<T>;
  /** A mapper for PATCH bodies: plain objects with only the keys sent. `request` is true unless the context sets it. */
  partial(this: void): Mapper<PartialFields<T>>;
  /** Applies a JSON merge patch (RFC 7396): all of it, or on any issue none. `request` is as for `partial`. */
  patch<Instance extends Source<T, Row>>(this: void, instance: Instance, data: unknown): Instance;
  /** Text or bytes, JSON by default. */
  encode<Output extends string | Uint8Array = string>(
    this: void,
    value: Source<T, Row>,
    encoding?: Encoding<Output>,
  ): Output;
  /** Reads text or bytes, JSON by default. */
  decode(this: void, input: string | Uint8Array, encoding?: Encoding): T;
  /** Encodes rows of this type in constant memory. */
  encodeStream<Output extends string | Uint8Array>(
    this: void,
    rows: StreamSource<Source<T, Row>>,
    encoding: Encoding<Output>,
  ): AsyncIterable<Output>;
  /** Decodes rows of this type in constant memory. Chunks may split anywhere. */
  decodeStream(
    this: void,
    chunks: StreamSource<string | Uint8Array>,
    encoding: Encoding,
    options?: DecodeStreamOptions,
  ): AsyncIterable<T>;
}
