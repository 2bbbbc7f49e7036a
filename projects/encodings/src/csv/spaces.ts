import { recordsOf, type CsvRecord, type Dialect } from './records.js';

/** Whether a header has a space after each delimiter. A space inside quotes is part of a name. */
export function isSpaced({ cells }: CsvRecord, text: string, { delimiter }: Dialect): boolean {
  return cells.length > 1 && cells.slice(1).every((name) => name.startsWith(' ')) && !text.includes(`${delimiter}" `);
}

/** Where the header has a space after each delimiter, a row that has one too does not mean it as data. */
export function unspaced(record: CsvRecord, text: string, dialect: Dialect, width: number): CsvRecord {
  const { cells } = record;
  if (!cells.some((cell) => cell.startsWith(' "'))) {
    return { ...record, cells: cells.map((cell, column) => (column ? cell.replace(/^ /, '') : cell)) };
  }
  // A quote after a space was not seen as one.
  const row = text.replace(/\r?\n$|\r$/, '');
  const delimiter = `${dialect.delimiter} `;
  const [spaced] = recordsOf(row.endsWith(dialect.delimiter) ? `${row} ` : row, { ...dialect, delimiter }, true);
  return spaced?.cells.length === width && !spaced.hasBadQuotes ? spaced : record;
}
