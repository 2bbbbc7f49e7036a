import type { Decoded } from '../../../core/src/index.js';
import { malformed } from '../shape/refusal.js';
import type { Shape } from '../shape/shape.js';
import { rowTooLong, type RowReader } from '../text/rows.js';
import { isBlank } from './escape.js';
import { HeaderSearch, type Header } from './header.js';
import type { CsvOptions } from './options.js';
import { keepQuotedBlanks } from './quoted-blanks.js';
import { recordsOf, type CsvRecord } from './records.js';
import { RowEnd } from './row-end.js';
import { rowReader } from './row-reader.js';
import { unspaced } from './spaces.js';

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
          yield this.#rowOf(record, text, start);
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
    const { repeated, listItem, names, taken } = header.columns;
    const line = 1 + countOf(header.dialect.newline, this.#unread, 0, header.end - 1);
    if (repeated !== undefined) {
      throw malformed(
        'The header names this column twice. Remove one.',
        { line, column: repeated + 1 },
        'duplicate_key',
      );
    }
    if (listItem !== undefined && !taken.has(listItem)) {
      const message = 'This column names one item of a list. Write the whole list as JSON in one column.';
      throw malformed(message, { line, column: listItem + 1 }, 'unsupported');
    }
    this.#line = line + 1;
    this.#unread = this.#unread.slice(header.end);
    this.#width = names.reduce((width, name, index) => (name || taken.has(index) ? index + 1 : width), 0);
    this.#rowEnd = new RowEnd(header.dialect);
    this.#readRow = rowReader(header, this.options);
    return header;
  }

  #rowOf(found: CsvRecord, text: string, start: number): Decoded {
    const { columns, dialect, hasSpaces } = this.#header!;
    const record = hasSpaces ? unspaced(found, text.slice(start, found.end), dialect, columns.names.length) : found;
    const message = this.#faultOf(record);
    if (message)
      return { data: undefined, issues: [{ code: 'syntax', path: [], message, position: { line: this.#line } }] };
    const { openTexts } = columns;
    if (openTexts.size && record.cells.some(isBlank))
      keepQuotedBlanks(record.cells, openTexts, text.slice(start, found.end), dialect.delimiter);
    return this.#readRow(record.cells, this.#line);
  }

  /** A row of another width has lost or gained a delimiter, so its cells may stand under the wrong names. */
  #faultOf({ cells, hasBadQuotes }: CsvRecord): string | undefined {
    if (hasBadQuotes)
      return 'A quoted cell is not closed, and may hide the rows after it. Double each quote inside a cell.';
    const { length } = this.#header!.columns.names;
    const fits = cells.length >= this.#width && (cells.length <= length || cells.slice(length).every(isBlank));
    if (fits) return undefined;
    return `This row has ${cells.length} cells, but the header has ${length}. Quote each cell that holds the delimiter, and leave none out.`;
  }
}

function countOf(newline: string, text: string, start: number, end: number): number {
  let count = 0;
  for (let at = start; at < end && (at = text.indexOf(newline, at) + 1) > 0 && at <= end;) count++;
  return count;
}
