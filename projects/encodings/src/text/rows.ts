import type { Decoded, Issue, SerializationError } from '../../../core/src/index.js';
import { MAX_ISSUES, refuse } from '../../../core/src/internal.js';
import { malformed } from '../shape/refusal.js';
import type { Shape } from '../shape/shape.js';
import type { ChunkDecoder } from './chunk-decoder.js';

export const MAX_ROW_LENGTH = 1_048_576;
/** Rows are parsed a few at a time, so that they die young and memory does not grow with the size of a chunk. */
const PIECE_LENGTH = 4096;

/** Takes text piece by piece, and gives the rows that each piece completes. */
export interface RowReader {
  read(text: string, isLast: boolean): Iterable<Decoded>;
}

export function checkLimit(where: string, name: string, limit: number): void {
  refuse(where, !(typeof limit === 'number' && limit > 0) && `needs a positive number for ${name}.`);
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

/** The rows of a whole input as one value: a list, or the only row if the mapper's type is not a list. */
export function joinRows(found: Iterable<Decoded>, shape: Shape): Decoded {
  const rows = [...found];
  if (!holdsRows(shape)) {
    if (rows.length === 1) return rows[0];
    throw malformed(`Expected one row, but got ${rows.length}. For a list, use the mapper of [Type].`, undefined);
  }
  const within = (issue: Issue, index: number): Issue => ({ ...issue, path: [index, ...issue.path] });
  return {
    data: rows.map((row) => row.data),
    issues: rows.flatMap((row, index) => row.issues?.map((issue) => within(issue, index)) ?? []).slice(0, MAX_ISSUES),
    locate(issue) {
      const [index, ...path] = issue.path;
      const located = rows[index as number]?.locate?.({ ...issue, path });
      return located ? within(located, index as number) : issue;
    },
  };
}

/** Whether a value of this shape is a list of rows, rather than one row. */
export function holdsRows({ kind, plan }: Shape): boolean {
  return kind === 'list' || plan?.kind === 'dynamic';
}
