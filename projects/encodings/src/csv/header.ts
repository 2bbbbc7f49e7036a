import { spellingsOf } from '../shape/aliases.js';
import { malformed } from '../shape/refusal.js';
import type { Shape } from '../shape/shape.js';
import { isBlank, markersOf } from './escape.js';
import { HeaderColumns, type Budget } from './header-columns.js';
import { MAX_COLUMNS, type Slot } from './layout.js';
import { DELIMITERS, type CsvOptions } from './options.js';
import { preambleOf } from './preamble.js';
import { recordsOf, type CsvRecord, type Dialect } from './records.js';
import { isSpaced, unspaced } from './spaces.js';
import { opensData, strayRows } from './titles.js';

/** How far down the header may stand. */
export const SEARCHED_ROWS = 50;
/** How far below a row that could be the header a better one is looked for. */
const NEARBY_ROWS = 10;

export interface Header {
  readonly dialect: Dialect;
  readonly columns: HeaderColumns;
  /** Whether a space follows each delimiter. */
  readonly hasSpaces: boolean;
  /** Its cells as they stand in the file. There are none under `header: false`. */
  readonly cells?: readonly string[];
  /** The offset of the first row after it. */
  readonly end: number;
  /** The offsets of the rows above it that could be data. */
  readonly strays?: readonly number[];
  /** The offset of a row below it that names more fields. */
  readonly rival?: number;
}

/** Settles how a file's rows are read. */
export interface HeaderSource {
  /** Takes all the text so far. There is no header while more could change the answer, and none in a blank file. */
  find(text: string, isLast: boolean): Header | undefined;
  /** The answer so far, for a reader that can wait no longer. */
  readonly best?: Header;
}

interface Candidate extends Header {
  readonly index: number;
  /** Whether it names every required field. */
  readonly isComplete: boolean;
}

/**
 * The header is the first row that names every required field, unless one nearby names more fields, since a title may
 * name some. But a row with data under it is no title. Failing all that, the header is the row that names most.
 */
export class HeaderSearch implements HeaderSource {
  best?: Candidate;
  readonly #judged = new Set<string>();
  readonly #budget: Budget = { lookups: 8 * MAX_COLUMNS };

  constructor(
    private readonly shape: Shape,
    private readonly options: CsvOptions,
  ) {}

  find(text: string, isLast: boolean): Header | undefined {
    const { start, newline, delimiter: stated = this.options.delimiter } = preambleOf(text, isLast);
    const body = text.slice(start);
    const readings = (stated ? [stated] : DELIMITERS).map((delimiter) => {
      const dialect: Dialect = { delimiter, newline };
      return { dialect, records: recordsOf(body, dialect, isLast, SEARCHED_ROWS) };
    });

    const count = Math.max(...readings.map(({ records }) => records.length));
    for (let index = 0; index < count; index++) {
      for (const { dialect, records } of readings) {
        if (!records[index]) continue;
        const rowStart = records[index - 1]?.end ?? 0;
        const found = this.#candidateOf(records[index], body.slice(rowStart, records[index].end), index, dialect);
        if (!found || !beats(found, this.best)) continue;
        const { best } = this;
        if (best?.isComplete) {
          const above = readings.find((reading) => reading.dialect.delimiter === best.dialect.delimiter)!.records;
          if (opensData(best.columns, above.slice(best.index + 1, index), found.columns))
            return { ...best, rival: start + rowStart };
        }
        const strays = strayRows(found.columns, records.slice(0, index)).map((row) => records[row - 1]?.end ?? 0);
        this.best = { ...found, end: start + found.end, strays: strays.map((offset) => start + offset) };
      }
      const { best } = this;
      if (best?.isComplete && (index >= best.index + NEARBY_ROWS || namesAll(best.columns.row))) return best;
    }
    if (!isLast && count < SEARCHED_ROWS) return undefined;
    if (this.best || (isLast && /^[\s,;|]*$/.test(body))) return this.best;
    const fields = [...(this.shape.fields?.().keys() ?? ['value'])].slice(0, 5).join(', ');
    const message = `Found no header. One of the first ${SEARCHED_ROWS} rows must name the columns, such as ${fields}. If the file has none, set header: false.`;
    throw malformed(message, { line: 1 });
  }

  #candidateOf(record: CsvRecord, text: string, index: number, dialect: Dialect): Candidate | undefined {
    const { cells, end, hasBadQuotes } = record;
    const key = dialect.delimiter + dialect.newline + index;
    if (this.#judged.has(key) || hasBadQuotes || cells.every(isBlank)) return undefined;
    this.#judged.add(key);
    if (cells.length > MAX_COLUMNS) {
      if (this.best?.isComplete) return undefined;
      throw malformed(`A row has over ${MAX_COLUMNS} cells.`, { line: index + 1 }, 'too_big');
    }
    const hasSpaces = isSpaced(record, text, dialect);
    const texts = hasSpaces ? unspaced(record, text, dialect, cells.length).cells : cells;
    const markers = markersOf(this.options);
    const names = texts.map((cell) => markers.unescape(cell));
    const columns = new HeaderColumns(names, this.shape, this.#budget);
    const isComplete = unnamed(columns.row).every((field) => field.optional);
    return { dialect, columns, hasSpaces, cells: texts, end, index, isComplete };
  }
}

function beats({ columns, index, isComplete }: Candidate, best?: Candidate): boolean {
  if (best?.isComplete && best.index < index) return isComplete && columns.fieldCount > best.columns.fieldCount;
  return rank(columns) > (best ? rank(best.columns) : 0);
}

function rank({ fieldCount, taken }: HeaderColumns): number {
  return fieldCount * MAX_COLUMNS + taken.size;
}

function namesAll(row: Slot): boolean {
  return [...(row.parts?.keys() ?? [])].every((tag) => !unnamed(row, tag).length);
}

/** The fields that have no column under any of their spellings. */
function unnamed({ parts, shape }: Slot, tag?: unknown): Shape[] {
  if (!parts) return [];
  const found = new Set(parts.get(tag)!.map((part) => part.key));
  for (const paths of spellingsOf(shape, tag)) {
    if (paths.some(([key]) => found.has(key))) for (const [key] of paths) found.add(key);
  }
  return [...(shape.fields?.(tag) ?? [])].flatMap(([key, field]) => (found.has(key) ? [] : [field]));
}
