import { spellingsOf } from '../shape/aliases.js';
import { malformed } from '../shape/refusal.js';
import type { Shape } from '../shape/shape.js';
import { isBlank } from './escape.js';
import { HeaderColumns, type Budget } from './header-columns.js';
import { MAX_COLUMNS, type Slot } from './layout.js';
import { DELIMITERS } from './options.js';
import { recordsOf, type CsvRecord, type Dialect } from './records.js';
import { isSpaced, unspaced } from './spaces.js';

/** How far down the header may stand. */
const SEARCHED_ROWS = 50;
/** How far below a row that could be the header a better one is looked for. */
const NEARBY_ROWS = 10;
/** Whether the first line break outside quotes is a lone CR, as on classic Macs. */
const CR_ONLY = /^(?:[^"\r\n]|"[^"]*")*\r+[^\r\n]/;
const FIRST_LINE = 65_536;
const SEP_LINE = /^"?sep=([^"\r\n])"?[,;\t]*(?:\r\n?|\n)/i;

export interface Header {
  readonly dialect: Dialect;
  readonly columns: HeaderColumns;
  /** Whether a space follows each delimiter. */
  readonly hasSpaces: boolean;
  /** The offset of the first row after it. */
  readonly end: number;
}

interface Candidate extends Header {
  readonly index: number;
  /** Whether it names every required field. */
  readonly isComplete: boolean;
}

/**
 * The header is the first row that names every required field, unless one nearby names more fields, since a title may
 * name some. Failing that, it is the row that names most.
 */
export class HeaderSearch {
  best?: Candidate;
  readonly #judged = new Set<string>();
  readonly #budget: Budget = { lookups: 8 * MAX_COLUMNS };

  constructor(
    private readonly shape: Shape,
    private readonly delimiter?: string,
  ) {}

  /** Takes all the text so far. There is no header while more could change the answer, and none in a blank file. */
  find(text: string, isLast: boolean): Header | undefined {
    const [sepLine = '', stated = this.delimiter] = SEP_LINE.exec(text) ?? [];
    const newline = CR_ONLY.test(text.slice(0, FIRST_LINE) + (isLast ? ' ' : '')) ? '\r' : '\n';
    const body = text.slice(sepLine.length);
    const readings = (stated ? [stated] : DELIMITERS).map((delimiter) => {
      const dialect: Dialect = { delimiter, newline };
      return { dialect, records: recordsOf(body, dialect, isLast, SEARCHED_ROWS) };
    });

    const count = Math.max(...readings.map(({ records }) => records.length));
    for (let index = 0; index < count; index++) {
      for (const { dialect, records } of readings) {
        if (!records[index]) continue;
        const row = body.slice(records[index - 1]?.end, records[index].end);
        this.#judge(records[index], row, index, dialect, sepLine.length);
      }
      const { best } = this;
      if (best?.isComplete && (index >= best.index + NEARBY_ROWS || namesAll(best.columns.row))) return best;
    }
    if (!isLast && count < SEARCHED_ROWS) return undefined;
    if (this.best || (isLast && /^[\s,;|]*$/.test(body))) return this.best;
    const fields = [...(this.shape.fields?.().keys() ?? ['value'])].slice(0, 5).join(', ');
    const message = `Found no header. One of the first ${SEARCHED_ROWS} rows must name the columns, such as ${fields}.`;
    throw malformed(message, { line: 1 });
  }

  #judge(record: CsvRecord, text: string, index: number, dialect: Dialect, offset: number): void {
    const { cells, end, hasBadQuotes } = record;
    const key = dialect.delimiter + dialect.newline + index;
    if (this.#judged.has(key) || hasBadQuotes || cells.every(isBlank)) return;
    this.#judged.add(key);
    if (cells.length > MAX_COLUMNS) {
      if (this.best?.isComplete) return;
      throw malformed(`A row has over ${MAX_COLUMNS} cells.`, { line: index + 1 }, 'too_big');
    }
    const hasSpaces = isSpaced(record, text, dialect);
    const names = hasSpaces ? unspaced(record, text, dialect, cells.length).cells : cells;
    const columns = new HeaderColumns(names, this.shape, this.#budget);
    const isComplete = unnamed(columns.row).every((field) => field.optional);
    const candidate = { dialect, columns, hasSpaces, end: offset + end, index, isComplete };
    if (beats(candidate, this.best)) this.best = candidate;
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
