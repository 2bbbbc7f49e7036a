import { isBlank } from './escape.js';

/**
 * Those of these columns whose cell is blank but stands in quotes. Papa Parse does not say which cells had quotes, so
 * they are found again in the text of the row, which must be well formed.
 */
export function quotedBlanks(
  cells: readonly string[],
  columns: ReadonlySet<number>,
  row: string,
  delimiter: string,
): Set<number> {
  const found = new Set<number>();
  let at = 0;
  for (const [column, cell] of cells.entries()) {
    // A quote after a space counts only where the parser took it for one, and so left it out of the cell.
    if (row.startsWith(' "', at) && !cell.trimStart().startsWith('"')) at++;
    if (row[at] === '"') {
      if (columns.has(column) && isBlank(cell)) found.add(column);
      do at = row.indexOf('"', at + 1) + 1;
      while (at && row[at] === '"');
    }
    at = row.indexOf(delimiter, at) + delimiter.length;
  }
  return found;
}
