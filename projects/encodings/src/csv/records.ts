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

/** The first `limit` complete records of a text. Unless it `isLast`, an unfinished one is left for the next chunk. */
export function recordsOf(text: string, dialect: Dialect, isLast: boolean, limit = Infinity): CsvRecord[] {
  const { newline } = dialect;
  // Papa takes blanks after a closing quote only before a line break.
  if (isLast && !text.endsWith(newline)) text += newline;
  const { rows, badRows } = parse(text, dialect, limit + 1);
  // Whatever follows the last line break is a record to Papa, even if that is nothing.
  if (!isLast || rows.length > limit) rows.pop();
  let end = 0;
  const endOfLine = (): number => text.indexOf(newline, end) + 1 || text.length;
  let nextQuote = text.indexOf('"');
  return rows.map((cells, row) => {
    end = endOfLine();
    if (nextQuote >= 0 && nextQuote < end) {
      for (let breaks = breaksIn(cells, newline); breaks; breaks--) end = endOfLine();
      nextQuote = text.indexOf('"', end);
    }
    dropCarriageReturn(cells, text, end);
    return { cells, end, hasBadQuotes: badRows.size > 0 && badRows.has(row) };
  });
}

/** Papa's `step` would tell where each record ends, but costs more than counting its line breaks does. */
function parse(
  text: string,
  { delimiter, newline }: Dialect,
  limit: number,
): { rows: string[][]; badRows: Set<unknown> } {
  const rows: string[][] = [];
  const badRows = new Set<unknown>();
  // V8 keeps a parser until a full collection, and with it whatever is left in its result or in reach of `chunk`.
  const config = {
    delimiter,
    newline,
    preview: limit < Infinity ? limit : 0,
    chunk({ data, errors }: Papa.ParseResult<string[]>) {
      for (const cells of data.splice(0)) rows.push(cells);
      for (const { row } of errors) badRows.add(row);
    },
  };
  // Papa drops one byte order mark, but here that character is the start of a cell.
  Papa.parse(text.startsWith(Papa.BYTE_ORDER_MARK) ? Papa.BYTE_ORDER_MARK + text : text, config);
  return { rows: rows.splice(0), badRows };
}

function breaksIn(cells: readonly string[], newline: string): number {
  let count = 0;
  for (const cell of cells) {
    for (let at = cell.indexOf(newline); at >= 0; at = cell.indexOf(newline, at + 1)) count++;
  }
  return count;
}

/** Lines are split at LF, so that one file can mix it with CRLF. A CR inside the last cell's quotes is data. */
function dropCarriageReturn(cells: string[], text: string, end: number): void {
  const last = cells.length - 1;
  if (cells[last].endsWith('\r') && text.endsWith('\r\n', end) && !text.endsWith('\r"\r\n', end)) {
    cells[last] = cells[last].slice(0, -1);
  }
}
