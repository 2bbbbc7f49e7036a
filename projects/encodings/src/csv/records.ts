import Papa from 'papaparse';

export interface Dialect {
  readonly delimiter: string;
  readonly newline: '\n' | '\r';
}

/** The cells of one row, which may take several lines. */
export interface CsvRecord {
  readonly cells: string[];
  /** The offset just past it. */
  readonly end: number;
  readonly hasBadQuotes: boolean;
}

/**
 * The first `limit` complete records of a text. Papa's core parser is used since it can leave an unfinished record for
 * the next chunk, and guesses nothing.
 */
export function recordsOf(text: string, dialect: Dialect, isLast: boolean, limit = Infinity): CsvRecord[] {
  const records: CsvRecord[] = [];
  const parser = new Papa.Parser({
    ...dialect,
    step({ data, errors, meta: { cursor: end } }: Papa.ParseStepResult<string[][]>) {
      dropCarriageReturn(data[0], text, end);
      if (records.push({ cells: data[0], end, hasBadQuotes: errors.length > 0 }) >= limit) parser.abort();
    },
  });
  // Papa takes blanks after a closing quote only before a line break.
  if (isLast && !text.endsWith(dialect.newline)) text += dialect.newline;
  parser.parse(text, 0, !isLast);
  // V8 keeps a parser until a full collection, and with it whatever `step` can still reach.
  return records.splice(0);
}

/** Lines are split at LF, so that one file can mix it with CRLF. A CR inside the last cell's quotes is data. */
function dropCarriageReturn(cells: string[], text: string, end: number): void {
  const last = cells.length - 1;
  if (cells[last].endsWith('\r') && text.endsWith('\r\n', end) && !text.endsWith('\r"\r\n', end)) {
    cells[last] = cells[last].slice(0, -1);
  }
}
