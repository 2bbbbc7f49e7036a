import type { Decoded } from '../../../core/src/index.js';
import { malformed } from '../shape/refusal.js';
import type { Shape } from '../shape/shape.js';
import { rowTooLong, type RowReader } from '../text/rows.js';
import { isBlank } from './escape.js';
import { HeaderSearch, type Header } from './header.js';
import type { CsvOptions } from './options.js';
import { recordsOf, type CsvRecord } from './records.js';
import { RowEnd } from './row-end.js';
import { rowReader } from './row-reader.js';

/** Past this many characters, the header is looked for again only once the text has doubled. */
const SHORT_TEXT = 4096;

/** Reads one table: first whatever stands above its header, then its rows. */
export class TableReader implements RowReader {
  #unread = '';
  #line = 1;
  readonly #search: HeaderSearch;
  #searchedLength = 0;
  #header?: Header;
  #rowEnd!: RowEnd;
  #width = 0;
  #isSpaced = false;
  #readRow!: ReturnType<typeof rowReader>;

  constructor(
    shape: Shape,
    private readonly options: CsvOptions,
    private readonly maxLength: number,
  ) {
    this.#search = new HeaderSearch(shape, options.delimiter);
  }

  *read(chunk: string, isLast: boolean): Generator<Decoded> {
    this.#unread += chunk;
    const hasRows = !this.#header || isLast || this.#rowEnd.isIn(chunk);
    const header = (this.#header ??= this.#takeHeader(chunk, isLast));
    if (header && hasRows) {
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
      this.#rowEnd.isIn(this.#unread);
    }
    if (this.#unread.length > this.maxLength) throw rowTooLong(this.maxLength, this.#line);
  }

  #takeHeader(chunk: string, isLast: boolean): Header | undefined {
    const { length } = this.#unread;
    const isFull = length > this.maxLength;
    const isDue = length <= SHORT_TEXT || length >= 2 * this.#searchedLength;
    if (!isLast && !isFull && !(isDue && /[\r\n]/.test(chunk))) return undefined;
    this.#searchedLength = length;
    const header = this.#search.find(this.#unread, isLast) ?? (isFull ? this.#search.best : undefined);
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
    this.#rowEnd = new RowEnd(header.dialect);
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
