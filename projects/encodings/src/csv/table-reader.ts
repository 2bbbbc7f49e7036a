import type { Decoded } from '../../../core/src/index.js';
import { malformed } from '../shape/refusal.js';
import type { Shape } from '../shape/shape.js';
import { rowTooLong, type RowReader } from '../text/rows.js';
import { isBlank } from './escape.js';
import { findHeader, type Header } from './header.js';
import type { CsvOptions } from './options.js';
import { recordsOf, type CsvRecord } from './records.js';
import { rowReader } from './row-reader.js';

/** Reads one table: first whatever stands above its header, then its rows. */
export class TableReader implements RowReader {
  #unread = '';
  #line = 1;
  #header?: Header;
  #width = 0;
  #isSpaced = false;
  #readRow!: ReturnType<typeof rowReader>;

  constructor(
    private readonly shape: Shape,
    private readonly options: CsvOptions,
    private readonly maxLength: number,
  ) {}

  *read(chunk: string, isLast: boolean): Generator<Decoded> {
    this.#unread += chunk;
    const header = (isLast || /[\r\n]/.test(chunk)) && (this.#header ??= this.#takeHeader(isLast));
    if (header) {
      const text = this.#unread;
      let start = 0;
      for (const record of recordsOf(text, header.dialect, isLast)) {
        if (record.end - start > this.maxLength) throw rowTooLong(this.maxLength, this.#line);
        if (record.hasBadQuotes || !record.cells.every(isBlank)) {
          yield this.#rowOf(this.#isSpaced ? unspaced(record, text.slice(start, record.end), header) : record);
        }
        this.#line += countOf(header.dialect.newline, text, start, record.end);
        start = record.end;
      }
      this.#unread = text.slice(start);
    }
    if (this.#unread.length > this.maxLength) throw rowTooLong(this.maxLength, this.#line);
  }

  #takeHeader(isLast: boolean): Header | undefined {
    const header = findHeader(this.#unread, isLast, this.shape, this.options.delimiter);
    if (!header) return undefined;
    const { repeated, names, taken } = header.columns;
    const line = 1 + countOf(header.dialect.newline, this.#unread, 0, header.end - 1);
    if (repeated !== undefined) {
      throw malformed(
        'The header names this column twice. Remove one.',
        { line, column: repeated + 1 },
        'duplicate_key',
      );
    }
    this.#line = line + 1;
    this.#unread = this.#unread.slice(header.end);
    this.#width = names.reduce((width, name, index) => (name || taken.has(index) ? index + 1 : width), 0);
    this.#isSpaced = names.length > 1 && names.slice(1).every((name) => name.startsWith(' '));
    this.#readRow = rowReader(header, this.options);
    return header;
  }

  #rowOf(record: CsvRecord): Decoded {
    const message = this.#faultOf(record);
    return message
      ? { data: undefined, issues: [{ code: 'syntax', path: [], message, position: { line: this.#line } }] }
      : this.#readRow(record.cells, this.#line);
  }

  /** A row of another width has lost or gained a delimiter, so its cells may stand under the wrong names. */
  #faultOf({ cells, hasBadQuotes }: CsvRecord): string | false {
    if (hasBadQuotes)
      return 'A quoted cell is not closed, and may hide the rows after it. Double each quote inside a cell.';
    const { length } = this.#header!.columns.names;
    const fits = cells.length >= this.#width && (cells.length <= length || cells.slice(length).every(isBlank));
    return (
      !fits &&
      `This row has ${cells.length} cells, but the header has ${length}. Quote each cell that holds the delimiter, and leave none out.`
    );
  }
}

/** Where the header has a space after each delimiter, a row that has one too does not mean it as data. */
function unspaced(record: CsvRecord, text: string, { dialect, columns }: Header): CsvRecord {
  const { cells } = record;
  if (!cells.some((cell) => cell.startsWith(' "'))) {
    return { ...record, cells: cells.map((cell, column) => (column ? cell.replace(/^ /, '') : cell)) };
  }
  // A quote after a space was not seen as one.
  const row = text.replace(/\r?\n$|\r$/, '');
  const delimiter = `${dialect.delimiter} `;
  const [spaced] = recordsOf(row.endsWith(dialect.delimiter) ? `${row} ` : row, { ...dialect, delimiter }, true);
  return spaced?.cells.length === columns.names.length && !spaced.hasBadQuotes ? spaced : record;
}

function countOf(newline: string, text: string, start: number, end: number): number {
  let count = 0;
  for (let at = start; at < end && (at = text.indexOf(newline, at) + 1) > 0 && at <= end;) count++;
  return count;
}
