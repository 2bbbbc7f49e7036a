import { malformed } from '../shape/refusal.js';
import type { Shape } from '../shape/shape.js';
import { isBlank } from './escape.js';
import { HeaderColumns } from './header-columns.js';
import { MAX_COLUMNS } from './layout.js';
import { DELIMITERS } from './options.js';
import { recordsOf, type Dialect } from './records.js';

/** How far down the header may stand. */
const SEARCHED_ROWS = 50;
/** Whether the first line break outside quotes is a lone CR, as on classic Macs. */
const CR_ONLY = /^(?:[^"\r\n]|"[^"]*")*\r+[^\r\n]/;
const FIRST_LINE = 65_536;
const SEP_LINE = /^"?sep=([^"\r\n])"?[,;\t]*(?:\r\n?|\n)/i;

export interface Header {
  readonly dialect: Dialect;
  readonly columns: HeaderColumns;
  /** The offset of the first row after it. */
  readonly end: number;
}

/**
 * The header is the first row that names every required field, and failing that the one that names most fields.
 * There is none yet while more text could change the answer, and none at all in a blank file.
 */
export function findHeader(text: string, isLast: boolean, shape: Shape, delimiter?: string): Header | undefined {
  const [sepLine = '', stated = delimiter] = SEP_LINE.exec(text) ?? [];
  const newline = CR_ONLY.test(text.slice(0, FIRST_LINE) + (isLast ? ' ' : '')) ? '\r' : '\n';
  const body = text.slice(sepLine.length);
  const readings = (stated ? [stated] : DELIMITERS).map((delimiter) => {
    const dialect: Dialect = { delimiter, newline };
    return { dialect, records: recordsOf(body, dialect, isLast, SEARCHED_ROWS) };
  });

  let best: Header | undefined;
  for (let index = 0; index < SEARCHED_ROWS; index++) {
    for (const { dialect, records } of readings) {
      const record = records[index];
      if (!record || record.hasBadQuotes || record.cells.every(isBlank)) continue;
      if (record.cells.length > MAX_COLUMNS)
        throw malformed(`A row has over ${MAX_COLUMNS} cells.`, { line: index + 1 }, 'too_big');
      const columns = new HeaderColumns(record.cells, shape);
      if (rank(columns) > (best ? rank(best.columns) : 0))
        best = { dialect, columns, end: sepLine.length + record.end };
    }
    if (best && isComplete(best.columns)) return best;
  }
  if (!isLast && readings.every(({ records }) => records.length < SEARCHED_ROWS)) return undefined;
  if (best || (isLast && /^[\s,;|]*$/.test(body))) return best;
  const fields = [...(shape.fields?.().keys() ?? ['value'])].slice(0, 5).join(', ');
  throw malformed(`Found no header. One of the first ${SEARCHED_ROWS} rows must name the columns, such as ${fields}.`, {
    line: 1,
  });
}

function rank({ fieldCount, taken }: HeaderColumns): number {
  return fieldCount * MAX_COLUMNS + taken.size;
}

function isComplete({ row }: HeaderColumns): boolean {
  const found = new Set(row.parts?.get(undefined)!.map((part) => part.key));
  return !row.parts || [...(row.shape.fields?.() ?? [])].every(([key, field]) => field.optional || found.has(key));
}
