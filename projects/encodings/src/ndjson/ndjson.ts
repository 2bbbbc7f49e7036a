import type { Encoding } from '../../../core/src/index.js';
import { refuse, stringifySigned, unknownOption } from '../../../core/src/internal.js';
import { shapeOf } from '../shape/shape.js';
import { ChunkDecoder } from '../text/chunk-decoder.js';
import { joinRows, splitRows } from '../text/joined-rows.js';
import { checkLimit, MAX_ROW_LENGTH, readRows, streamRows } from '../text/rows.js';
import { LineReader } from './line-reader.js';

export interface NdjsonOptions {
  /** The most characters in one line that `decodeStream` reads. The default is 1,048,576. */
  maxRowLength?: number;
}

/**
 * Newline-delimited JSON: one line for each item of a list, or for each row of a stream.
 *
 * @example
 * ```ts
 * for await (const user of serializer.mapper(User).decodeStream(response.body, ndjson())) show(user);
 * ```
 */
export function ndjson(options: NdjsonOptions = {}): Encoding<string> {
  const { maxRowLength = MAX_ROW_LENGTH } = options;
  refuse('ndjson()', unknownOption(options, 'maxRowLength'));
  checkLimit('ndjson()', 'maxRowLength', maxRowLength);

  return {
    mediaType: 'application/x-ndjson',
    encode: (data, mapper) => splitRows(data, shapeOf(mapper, 'output')).map(lineOf).join(''),
    decode: (input, mapper) =>
      joinRows(readRows(new ChunkDecoder().decode(input, true), new LineReader(Infinity)), shapeOf(mapper, 'input')),
    async *encodeStream(rows) {
      for await (const row of rows) yield lineOf(row);
    },
    decodeStream: (chunks) => streamRows(chunks, new ChunkDecoder(), new LineReader(maxRowLength)),
  };
}

function lineOf(row: unknown): string {
  return `${hasNegativeZero(row) ? stringifySigned(row) : JSON.stringify(row)}\n`;
}

function hasNegativeZero(data: unknown): boolean {
  if (typeof data !== 'object' || data === null) return Object.is(data, -0);
  if (Array.isArray(data)) return data.some(hasNegativeZero);
  for (const key in data) if (hasNegativeZero(data[key as keyof object])) return true;
  return false;
}
