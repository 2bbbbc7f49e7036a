import type { Encoding } from '../../../core/src/index.js';
import { refuse } from '../../../core/src/errors/refuse.js';
import { setupOf } from '../../../core/src/internal.js';
import { itemOf, shapeOf, type Shape } from '../shape/shape.js';
import { CharsetEncoder } from '../text/charset-encoder.js';
import { ChunkDecoder } from '../text/chunk-decoder.js';
import { holdsRows, joinRows, splitRows } from '../text/joined-rows.js';
import { takeRemnants, type Remnants } from '../text/remnants.js';
import { MAX_ROW_LENGTH, readRows, streamRows } from '../text/rows.js';
import { checkFooter } from './footer.js';
import { checkOptions, type CsvOptions } from './options.js';
import { TableReader } from './table-reader.js';
import { TableWriter } from './table-writer.js';

/**
 * Comma-separated values, with a header of dotted names. It reads files as spreadsheets save them.
 *
 * @example
 * ```ts
 * const users = serializer.mapper([User]).decode(bytes, csv({ dateOrder: 'dmy' }));
 * ```
 */
export function csv(options?: CsvOptions & { writeCharset?: undefined }): Encoding<string>;
/** With a `writeCharset`, it writes bytes in that character set. A character that the set lacks is an issue. */
export function csv(options: CsvOptions & { writeCharset: string }): Encoding<Uint8Array>;
/** With options that may have a `writeCharset`, it writes text or bytes. */
export function csv(options: CsvOptions & { writeCharset?: string }): Encoding;
export function csv(options: CsvOptions & { writeCharset?: string } = {}): Encoding {
  checkOptions(options);
  const { charset, writeCharset, bom, maxRowLength = MAX_ROW_LENGTH } = options;
  const encoder = writeCharset === undefined ? undefined : new CharsetEncoder('csv()', writeCharset);
  if (bom && encoder?.isUnicode === false) refuse('csv()', `cannot write a byte order mark in ${encoder.name}.`);
  const fallback = encoder?.isUnicode === false ? encoder.name : 'windows-1252';
  const decoder = (): ChunkDecoder => new ChunkDecoder({ charset, fallback });
  const output = (text: string): string | Uint8Array => encoder?.encode(text) ?? text;

  return {
    mediaType: encoder ? `text/csv; charset=${encoder.name}` : 'text/csv',
    coerce: true,

    encode(data, mapper) {
      checkFooter(options, mapper);
      const shape = shapeOf(mapper, 'output');
      const isList = holdsRows(shape);
      const rows = splitRows(data, shape);
      const remnants = takeRemnants(data, shape, mapper);
      const table = new TableWriter(isList ? rowOf(shape) : shape, { rows, remnants, isWhole: true }, options, encoder);
      const lines = rows.map((row, index) => table.line(row, remnants, isList ? index : undefined));
      return output(table.header + lines.join(''));
    },

    decode(input, mapper) {
      const shape = shapeOf(mapper, 'input');
      const reader = new TableReader(rowOf(shape), setupOf(mapper).format, options, Infinity);
      return joinRows(readRows(decoder().decode(input, true), reader), shape);
    },

    async *encodeStream(rows, mapper) {
      checkFooter(options, mapper);
      const shape = shapeOf(mapper, 'output');
      const tableOf = (rows: unknown[], remnants: Remnants): TableWriter =>
        new TableWriter(shape, { rows, remnants, isWhole: false }, options, encoder);
      let table: TableWriter | undefined;
      let index = 0;
      for await (const row of rows) {
        const remnants = takeRemnants(row, shape, mapper);
        table ??= tableOf([row], remnants);
        yield output((index ? '' : table.header) + table.line(row, remnants, index++));
      }
      if (!table) yield output(tableOf([], new Map()).header);
    },

    decodeStream(chunks, mapper) {
      const reader = new TableReader(shapeOf(mapper, 'input'), setupOf(mapper).format, options, maxRowLength);
      return streamRows(chunks, decoder(), reader);
    },
  };
}

/** The rows of a tuple differ, so each is written by what it holds. */
function rowOf(shape: Shape): Shape {
  return shape.kind === 'list' ? itemOf(shape, -1) : shape;
}
