// What stands above the header is passed over as a title, so a row that could be data must not be taken for one.
import { isBlank } from './escape.js';
import type { HeaderColumns } from './header-columns.js';
import { NO_COLUMN, slotsOf } from './layout.js';
import type { CsvRecord } from './records.js';

const HAS_DIGITS = ['number', 'bigint', 'date'];

/**
 * Whether a row that could be the header has data between it and a rival. A line such as `Name,Staff`, which names more
 * than fields and is padded like the table, opens a title if a blank line and only one more row follow.
 */
export function opensData(columns: HeaderColumns, following: readonly CsvRecord[], rival: HeaderColumns): boolean {
  const { names, taken } = columns;
  const hasOtherNames = names.some((name, column) => !taken.has(column) && !isBlank(name));
  const rows = following.filter((record) => !isBlankRow(record) && couldBeData(columns, record.cells));
  const isSetApart = (row: CsvRecord): boolean => row === following.at(-1) && isBlankRow(following[0]);
  const mayBeTitle = hasOtherNames && names.length === rival.names.length;
  return rows.some((row) => !(mayBeTitle && isSetApart(row)));
}

/** The indexes of the rows that could be data, among those right above a header. A blank line sets a title apart. */
export function strayRows(columns: HeaderColumns, above: readonly CsvRecord[]): number[] {
  const strays: number[] = [];
  for (let index = above.length - 1; index >= 0 && !isBlankRow(above[index]); index--) {
    const { cells } = above[index];
    // A spreadsheet pads a title to the width of the table.
    const filled = cells.filter((cell) => !isBlank(cell)).length;
    const isFull = cells.length === columns.names.length && filled > Math.max(1, cells.length / 2);
    if (isFull && couldBeData(columns, cells)) strays.unshift(index);
  }
  return strays;
}

function isBlankRow({ cells }: CsvRecord): boolean {
  return cells.every(isBlank);
}

/** It errs towards data, and runs none of the user's code. */
function couldBeData({ row, names, width }: HeaderColumns, cells: readonly string[]): boolean {
  if (cells.length < width || !cells.slice(names.length).every(isBlank)) return false;
  return [...slotsOf(row)].every(({ column, shape: { kind, plan, hook, nullable } }) => {
    if (column === NO_COLUMN || !HAS_DIGITS.includes(kind) || hook || plan?.kind === 'mapper') return true;
    return isBlank(cells[column]) || /\d/.test(cells[column]) || (nullable && cells[column] === 'null');
  });
}
