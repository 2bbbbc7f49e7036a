import type { Encoding } from '../../../core/src/index.js';
import { refuseUnknownOptions } from '../../../core/src/errors/refuse.js';
import { Numeral } from '../../../core/src/values/numerals.js';
import { stringifySigned } from '../../../core/src/values/stringify.js';
import { itemOf, shapeOf } from '../shape/shape.js';
import { ChunkDecoder } from '../text/chunk-decoder.js';
import { joinRows, splitRows } from '../text/joined-rows.js';
import { checkLimit, MAX_ROW_LENGTH, readRows, streamRows } from '../text/rows.js';
import { LineReader } from './line-reader.js';

/** The options of `ndjson`. */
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
  refuseUnknownOptions('ndjson()', options, ['maxRowLength']);
  checkLimit('ndjson()', 'maxRowLength', maxRowLength);

  return {
    mediaType: 'application/x-ndjson',
    takesNumerals: true,
    encode: (data, mapper) => splitRows(data, shapeOf(mapper, 'output')).map(lineOf).join(''),
    decode(input, mapper) {
      const shape = shapeOf(mapper, 'input');
      const lines = new LineReader(Infinity, shape.kind === 'list' ? itemOf(shape, 0) : shape);
      return joinRows(readRows(new ChunkDecoder().decode(input, true), lines), shape);
    },
    async *encodeStream(rows) {
      for await (const row of rows) yield lineOf(row);
    },
    decodeStream: (chunks, mapper) =>
      streamRows(chunks, new ChunkDecoder(), new LineReader(maxRowLength, shapeOf(mapper, 'input'))),
  };
}

function lineOf(row: unknown): string {
  return `${needsExactText(row) ? stringifySigned(row) : JSON.stringify(row)}\n`;
}

function needsExactText(data: unknown): boolean {
  if (typeof data !== 'object' || data === null) return Object.is(data, -0);
  if (data instanceof Numeral) return true;
  if (Array.isArray(data)) return data.some(needsExactText);
  for (const key in data) if (needsExactText(data[key as keyof object])) return true;
  return false;
}
