import { SerializationError } from '../../../core/src/index.js';
import { below } from '../../../core/src/errors/errors.js';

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
