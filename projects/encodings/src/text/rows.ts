import type { Decoded, SerializationError } from '../../../core/src/index.js';
import { refuse } from '../../../core/src/errors/refuse.js';
import { malformed } from '../shape/refusal.js';
import type { ChunkDecoder } from './chunk-decoder.js';

export const MAX_ROW_LENGTH = 1_048_576;
/** Rows are parsed a few at a time, so that they die young and memory does not grow with the size of a chunk. */
const PIECE_LENGTH = 4096;

/** Takes text piece by piece, and gives the rows that each piece completes. */
export interface RowReader {
  read(text: string, isLast: boolean): Iterable<Decoded>;
}

export function checkLimit(where: string, name: string, limit: number): void {
  if (!(typeof limit === 'number' && limit > 0)) refuse(where, `needs a positive number for ${name}.`);
}

export function rowTooLong(limit: number, line: number): SerializationError {
  return malformed(`This row has over ${limit} characters. If that is meant, raise maxRowLength.`, { line }, 'too_big');
}

export async function* streamRows(
  chunks: AsyncIterable<string | Uint8Array>,
  decoder: ChunkDecoder,
  reader: RowReader,
): AsyncGenerator<Iterable<Decoded>> {
  for await (const chunk of chunks) {
    const text = decoder.decode(chunk, false);
    for (let at = 0; at < text.length; at += PIECE_LENGTH) yield reader.read(text.slice(at, at + PIECE_LENGTH), false);
  }
  yield reader.read(decoder.decode('', true), true);
}

/** The rows of a whole text, each parsed only when it is asked for. */
export function* readRows(text: string, reader: RowReader): Generator<Decoded> {
  let at = 0;
  while (at + PIECE_LENGTH < text.length) yield* reader.read(text.slice(at, (at += PIECE_LENGTH)), false);
  yield* reader.read(text.slice(at), true);
}
