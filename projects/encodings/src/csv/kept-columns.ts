import type { Entries } from '../../../core/src/values/inspect.js';
import { Remnant } from '../text/remnants.js';
import { isUnchanged } from '../text/sameness.js';
import { isUnknownName } from '../text/unknown-names.js';
import { renamedColumns } from './alias-columns.js';
import type { Header } from './header.js';
import { nameOf, NO_COLUMN, slotsOf, valueAt, type Slot } from './layout.js';
import type { CsvOptions } from './options.js';
import type { Convention } from './spellings.js';

/** A column of a file that was read. */
export interface SourceColumn {
  /** Its cell in the header. */
  readonly text: string;
  /** The name of the field that it filled. Without one, the column is unknown. */
  readonly field?: string;
}

/** The columns of a file that was read, less those of fields outside the view. Its rows share it. */
export interface Source {
  readonly delimiter: string;
  readonly options: CsvOptions;
  readonly columns: readonly SourceColumn[];
  /** Which of the fields' cells that a row keeps is that of each field, by the name under which that is written. */
  readonly indexes: ReadonlyMap<string, number>;
  /** How many fields' cells each row keeps. */
  readonly fieldCount: number;
  /** The decimal mark that was found so far in a field's column, or else in another. */
  decimalOf(field: string): Convention['decimal'];
}

/**
 * The entries of some neighbouring rows, since an array for each would be many times the size of a short row. A row has
 * the cell of each field and what was read from it, and then its unknown cells.
 */
interface Page {
  readonly source: Source;
  readonly entries: unknown[];
}

/** A row keeps its whole page alive, so a new one is begun after this many entries. */
const PAGE_LENGTH = 128;

/** A row's cells as they came: those in the unknown columns of its file, and those that filled its fields. */
export class KeptCells extends Remnant {
  constructor(
    private readonly page: Page,
    private readonly start: number,
    private readonly end: number,
  ) {
    super();
  }

  get source(): Source {
    return this.page.source;
  }

  /** The cells in the unknown columns, as far as the row reached. */
  get cells(): readonly string[] {
    return this.page.entries.slice(this.start + 2 * this.source.fieldCount, this.end) as string[];
  }

  /** The cell that a field was read from, if it still has that value. */
  unchangedCell({ path, shape }: Slot, value: unknown): string | undefined {
    const index = this.source.indexes.get(nameOf(path));
    if (index === undefined) return undefined;
    const { entries } = this.page;
    const at = this.start + 2 * index;
    return isUnchanged(value, entries[at + 1], shape) ? (entries[at] as string) : undefined;
  }
}

/** Makes the function that keeps the cells of each row. A file without a header is as wide as `width`. */
export function cellKeeper(
  { columns, cells: texts, dialect }: Header,
  width: number,
  options: CsvOptions,
  conventions: readonly (Convention | undefined)[],
): (cells: string[], data: Entries) => KeptCells {
  const { row, names } = columns;
  const slots = [...slotsOf(row)];
  const fields = new Map(slots.map(({ column, path }) => [column, nameOf(path)]));
  const renamed = renamedColumns(row);
  const unknown: number[] = [];
  const known: SourceColumn[] = [];
  for (let column = 0; column < width; column++) {
    const text = (texts ?? names)[column] ?? '';
    const field = renamed.get(column) ?? fields.get(column);
    if (field === undefined && !isUnknownName(names[column] ?? '', row.shape.plan!)) continue;
    if (field === undefined) unknown.push(column);
    known.push({ text, field });
  }
  const single = unshared(slots);
  const indexes = new Map(single.map(({ column, path }, index) => [renamed.get(column) ?? nameOf(path), index]));
  const decimalOf: Source['decimalOf'] = (field) =>
    conventions[single[indexes.get(field) ?? -1]?.column]?.decimal ?? conventions.find((it) => it?.decimal)?.decimal;
  const source = {
    delimiter: dialect.delimiter,
    options,
    columns: known,
    indexes,
    fieldCount: single.length,
    decimalOf,
  };
  let page: Page = { source, entries: [] };

  return (cells, data) => {
    if (page.entries.length >= PAGE_LENGTH) page = { source, entries: [] };
    const { entries } = page;
    const start = entries.length;
    for (const { column, path } of single) entries.push(cells[column] ?? '', valueAt(data, path));
    for (const column of unknown) {
      if (column >= cells.length) break;
      entries.push(cells[column]);
    }
    return new KeptCells(page, start, entries.length);
  };
}

/** The slots that have a cell to themselves. The members of a union may read one in different ways. */
function unshared(slots: readonly Slot[]): Slot[] {
  const counts = new Map<number, number>();
  for (const { column } of slots) counts.set(column, (counts.get(column) ?? 0) + 1);
  return slots.filter(({ column, parts }) => !parts && column !== NO_COLUMN && counts.get(column) === 1);
}
