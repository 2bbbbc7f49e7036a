import { SerializationError, type Encoding } from '../../../core/src/index.js';
import { below } from '../../../core/src/errors/errors.js';
import { JSON_TYPE } from '../http/offers.js';
import { stringifyExact } from './bare-numbers.js';

/** What a stream needs of an encoding, for rows that are written already. */
export const JSON_ROWS = {
  mediaType: JSON_TYPE,
  takesNumerals: true,
  encodeStream: (rows: AsyncIterable<unknown>) => jsonRows(rows, stringifyExact),
} as Partial<Encoding> as Encoding;

/** Rows as the chunks of one JSON array. */
export async function* jsonRows(
  rows: AsyncIterable<unknown>,
  encode: (row: unknown) => string,
): AsyncGenerator<string> {
  let index = 0;
  for await (const row of rows) yield (index ? ',' : '[') + textOf(row, index++, encode);
  yield index ? ']' : '[]';
}

function textOf(row: unknown, index: number, encode: (row: unknown) => string): string {
  try {
    return encode(row);
  } catch (error) {
    throw error instanceof SerializationError ? below([index], error) : error;
  }
}
