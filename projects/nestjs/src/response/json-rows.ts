import { SerializationError, type Mapper } from '../../../core/src/index.js';
import { below } from '../../../core/src/errors/errors.js';

/** Rows as the chunks of one JSON array. */
export async function* jsonRows(rows: AsyncIterable<unknown>, mapper: Mapper<unknown>): AsyncGenerator<string> {
  let index = 0;
  for await (const row of rows) yield (index ? ',' : '[') + textOf(row, index++, mapper);
  yield index ? ']' : '[]';
}

function textOf(row: unknown, index: number, mapper: Mapper<unknown>): string {
  try {
    return mapper.encode(row);
  } catch (error) {
    throw error instanceof SerializationError ? below([index], error) : error;
  }
}
