import type { Issue } from '../errors/issue.js';
import type { Mapper } from './mapper.js';

/** What an encoding made of its input, or of one row of it. */
export interface Decoded {
  /** The plain data. */
  readonly data: unknown;
  /** What the encoding itself could not read. It leaves those values out of `data`. */
  readonly issues?: readonly Issue[];
  /** Adds its place in the input to an issue that the mapper found in `data`. */
  locate?(issue: Issue): Issue;
  /**
   * An encoding may stop at its hundredth issue. `salvage` then has it read the rest into `data`, and it yields the path
   * of each further issue.
   * @internal
   */
  readOn?(): Iterable<Issue['path']>;
}

/**
 * How plain data becomes text or bytes. Each method is given the mapper, whose `toJsonSchema` tells the data's shape.
 * Input that cannot be read at all is a thrown `SerializationError`.
 */
export interface Encoding<Output extends string | Uint8Array = string | Uint8Array> {
  /** What HTTP calls it, such as `'text/csv'`. */
  readonly mediaType: string;
  /**
   * Whether it writes JSON text, and so takes a `Numeral` for a number that must keep its digits.
   * @internal
   */
  readonly takesNumerals?: boolean;
  /** Whether decoded values are untyped text, which the mapper then reads as with `coerce`. */
  readonly coerce?: boolean;
  /** Turns what the mapper wrote into text or bytes. */
  encode(data: unknown, mapper: Mapper<unknown>): Output;
  /** Turns text or bytes into data for the mapper to read. */
  decode(input: string | Uint8Array, mapper: Mapper<unknown>): Decoded;
  /** Here the mapper is that of one row. */
  encodeStream?(rows: AsyncIterable<unknown>, mapper: Mapper<unknown>): AsyncIterable<Output>;
  /** Yields the rows that each chunk completes. The mapper is that of one row. */
  decodeStream?(chunks: AsyncIterable<string | Uint8Array>, mapper: Mapper<unknown>): AsyncIterable<Iterable<Decoded>>;
}
