import type { Decoded } from '../../../core/src/index.js';
import { isObject } from '../../../core/src/values/inspect.js';
import { malformed } from '../shape/refusal.js';
import type { Shape } from '../shape/shape.js';
import { keeps } from '../text/remnants.js';
import { rowTooLong, type RowReader } from '../text/rows.js';
import { isBlank } from './escape.js';
import { FieldOrder, presenceOfFields } from './field-order.js';
import { asFooter, isSparser, isTotal } from './footer.js';
import { HeaderSearch, type Header, type HeaderSource } from './header.js';
import { cellKeeper } from './kept-columns.js';
import { MAX_COLUMNS } from './layout.js';
import type { CsvOptions } from './options.js';
import { quotedBlanks } from './quoted-blanks.js';
import { recordsOf, type CsvRecord } from './records.js';
import { RowEnd } from './row-end.js';
import { rowReader } from './row-reader.js';
import type { Convention } from './spellings.js';
import { unspaced } from './spaces.js';

/** Past this many characters, the header is looked for again only once the text has doubled. */
const SHORT_TEXT = 4096;

const STRAY =
  'This row stands above the header, but could be data. Move it below, or set it apart as a title with a blank line.';
const RIVAL =
  'This row looks like a second header, with rows of data above it. Remove it, or remove those if they are a title.';
const BAD_QUOTES = 'A quoted cell is not closed, and may hide the rows after it. Double each quote inside a cell.';

/** A record, and where it stands. */
interface Placed {
  readonly record: CsvRecord;
  readonly text: string;
  readonly start: number;
  readonly line: number;
}

/** Reads one table: first whatever stands above its header, then its rows. */
export class TableReader implements RowReader {
  #unread = '';
  #line = 1;
  readonly #search: HeaderSource;
  #searchedLength = 0;
  #header?: Header;
  #rowEnd!: RowEnd;
  /** The line of a second header. */
  #rivalLine?: number;
  /** The latest rows, which are the footer unless more follow. */
  readonly #held: Placed[] = [];
  #previous: readonly string[] = [];
  #readRow!: ReturnType<typeof rowReader>;
  readonly #keeps: boolean;
  readonly #conventions: Convention[] = [];
  #keep?: ReturnType<typeof cellKeeper>;
  /** Whether a file without a header may have unknown columns after those of the fields. */
  readonly #isOpenEnded: boolean;
  /** How many cells the rows of such a file have, which the first tells. */
  #openWidth?: number;
  /** Whether blank cells may follow the last column. Without a header, they could mean that a hidden field came before. */
  readonly #allowsPadding: boolean;

  constructor(
    shape: Shape,
    format: string | null,
    private readonly options: CsvOptions,
    private readonly maxLength: number,
  ) {
    this.#search = options.header === false ? new FieldOrder(shape, options) : new HeaderSearch(shape, options);
    this.#keeps = keeps(shape);
    const presence = options.header === false ? presenceOfFields(shape.plan, format) : [];
    const firstAbsent = presence.indexOf(false);
    this.#isOpenEnded = this.#keeps && options.header === false && firstAbsent < 0;
    this.#allowsPadding = firstAbsent < 0 || !presence.includes(true, firstAbsent);
  }

  *read(chunk: string, isLast: boolean): Generator<Decoded> {
    this.#unread += chunk;
    const hasRows = !this.#header || isLast || this.#rowEnd.isIn(chunk);
    if (!this.#header) yield* this.#takeHeader(chunk, isLast);
    const header = this.#header;
    if (header && hasRows) {
      const text = this.#unread;
      const records = recordsOf(text, header.dialect, isLast);
      const last = isLast ? records.filter(hasContent).at(-1) : undefined;
      let start = 0;
      for (const record of records) {
        if (record.end - start > this.maxLength) throw rowTooLong(this.maxLength, this.#line);
        const due = hasContent(record) && this.#release({ record, text, start, line: this.#line });
        if (due) {
          const { cells } = due.record;
          const row = this.#rowOf(due);
          yield isTotal(cells) || (record === last && isSparser(cells, this.#previous)) ? asFooter(row) : row;
          this.#previous = cells;
        }
        this.#line += countOf(header.dialect.newline, text, start, record.end);
        start = record.end;
      }
      this.#unread = text.slice(start);
      this.#rowEnd.isIn(this.#unread);
    }
    // An open quote may have swallowed rows that are data.
    if (isLast) for (const held of this.#held) if (held.record.hasBadQuotes) yield this.#rowOf(held);
    if (this.#unread.length > this.maxLength) throw rowTooLong(this.maxLength, this.#line);
  }

  /** Takes a row, and gives the one that is thereby known not to be part of the footer. */
  #release(row: Placed): Placed | undefined {
    const { skipFooter } = this.options;
    if (!skipFooter) return row;
    return this.#held.push(row) > skipFooter ? this.#held.shift() : undefined;
  }

  /** Yields the rows above the header that cannot be passed over. */
  *#takeHeader(chunk: string, isLast: boolean): Generator<Decoded> {
    const { length } = this.#unread;
    const isFull = length > this.maxLength;
    const isDue = length <= SHORT_TEXT || length >= 2 * this.#searchedLength;
    if (!isLast && !isFull && !(isDue && /[\r\n]/.test(chunk))) return;
    this.#searchedLength = length;
    const header = this.#search.find(this.#unread, isLast) ?? (isFull ? this.#search.best : undefined);
    if (!header) return;
    const { repeated, listItem, taken } = header.columns;
    const lineAt = (offset: number): number => 1 + countOf(header.dialect.newline, this.#unread, 0, offset);
    const line = lineAt(header.end - 1);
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
    for (const stray of header.strays ?? []) yield rejected('ambiguous', STRAY, lineAt(stray));
    this.#rivalLine = header.rival && lineAt(header.rival);
    this.#line = lineAt(header.end);
    this.#unread = this.#unread.slice(header.end);
    this.#rowEnd = new RowEnd(header.dialect);
    this.#readRow = rowReader(header, this.options, this.#conventions);
    this.#header = header;
  }

  #rowOf({ record: found, text, start, line }: Placed): Decoded {
    if (line === this.#rivalLine) return rejected('ambiguous', RIVAL, line);
    const { columns, dialect, hasSpaces } = this.#header!;
    const record = hasSpaces ? unspaced(found, text.slice(start, found.end), dialect, columns.names.length) : found;
    const { cells } = record;
    const fault = record.hasBadQuotes ? BAD_QUOTES : this.#widthFault(cells);
    if (fault) return rejected('syntax', fault, line);
    const { openTexts, names, row: layout } = columns;
    const hasTexts = openTexts.size > 0 && cells.some(isBlank);
    const texts = hasTexts
      ? quotedBlanks(cells, openTexts, text.slice(start, found.end), dialect.delimiter)
      : undefined;
    const row = this.#readRow(cells, line, texts);
    if (this.#keeps && layout.parts && isObject(row.data)) {
      this.#keep ??= cellKeeper(this.#header!, this.#openWidth ?? names.length, this.options, this.#conventions);
      this.#keep(cells, row.data).attachTo(row.data);
    }
    return row;
  }

  /** A row of another width has lost or gained a delimiter, so its cells may stand under the wrong names. */
  #widthFault(cells: readonly string[]): string | undefined {
    const { width, names } = this.#header!.columns;
    if (this.#isOpenEnded && cells.length >= width && cells.length <= MAX_COLUMNS) this.#openWidth ??= cells.length;
    const length = this.#openWidth ?? names.length;
    const isFull = cells.length >= (this.#openWidth ?? width);
    const isPadded = isFull && cells.length > length && cells.slice(length).every(isBlank);
    if ((isFull && cells.length <= length) || (isPadded && this.#allowsPadding)) return undefined;
    const found = `This row has ${cells.length} ${cells.length === 1 ? 'cell' : 'cells'}, but`;
    if (this.#header!.cells || this.#openWidth) {
      const model = this.#openWidth ? 'first row' : 'header';
      return `${found} the ${model} has ${length}. Quote each cell that holds the delimiter, and leave none out.`;
    }
    const advice = isPadded
      ? 'Remove the delimiter at its end, or read it in the view that wrote it.'
      : 'Declare one for each column, and quote each cell that holds the delimiter.';
    return `${found} the fields in this view take ${length}. ${advice}`;
  }
}

function hasContent({ cells, hasBadQuotes }: CsvRecord): boolean {
  return hasBadQuotes || !cells.every(isBlank);
}

function rejected(code: string, message: string, line: number): Decoded {
  return { data: undefined, issues: [{ code, path: [], message, position: { line } }] };
}

function countOf(newline: string, text: string, start: number, end: number): number {
  let count = 0;
  for (let at = start; at < end && (at = text.indexOf(newline, at) + 1) > 0 && at <= end;) count++;
  return count;
}
