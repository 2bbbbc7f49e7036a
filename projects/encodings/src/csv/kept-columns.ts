import type { ModelPlan, Plan } from '../../../core/src/internal.js';
import type { Entries } from '../../../core/src/values/inspect.js';
import { own } from '../../../core/src/values/keys.js';
import { modelsOf, Remnant } from '../text/remnants.js';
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
  /** Where a row's `filled` has the cell of each field, by the name under which that is written. */
  readonly indexes: ReadonlyMap<string, number>;
  /** The decimal mark that was found so far in a field's column, or else in another. */
  decimalOf(field: string): Convention['decimal'];
}

/** A field's cell, and what was read from it. */
type Filled = readonly [cell: string, read: unknown];

/** A row's cells as they came: those in the unknown columns of its file, and those that filled its fields. */
export class KeptCells extends Remnant {
  constructor(
    readonly source: Source,
    readonly cells: readonly string[],
    private readonly filled: readonly Filled[],
  ) {
    super();
  }

  /** The cell that a field was read from, if it still has that value. */
  unchangedCell({ path, shape }: Slot, value: unknown): string | undefined {
    const [cell, read] = this.filled[this.source.indexes.get(nameOf(path)) ?? -1] ?? [];
    return isUnchanged(value, read, shape) ? cell : undefined;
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
  const source = { delimiter: dialect.delimiter, options, columns: known, indexes, decimalOf };
  return (cells, data) =>
    new KeptCells(
      source,
      unknown.map((column) => cells[column] ?? ''),
      single.map(({ column, path }) => [cells[column] ?? '', valueAt(data, path)]),
    );
}

/** The slots that have a cell to themselves. The members of a union may read one in different ways. */
function unshared(slots: readonly Slot[]): Slot[] {
  const counts = new Map<number, number>();
  for (const { column } of slots) counts.set(column, (counts.get(column) ?? 0) + 1);
  return slots.filter(({ column, parts }) => !parts && column !== NO_COLUMN && counts.get(column) === 1);
}

/** Whether a view leaves out a field that has a column in another. Without a header, that could pass for unknown. */
export function leavesFieldsOut(plan: Plan, format: string | null, seen = new Set<ModelPlan>()): boolean {
  return modelsOf(plan).some((model) => {
    if (seen.has(model)) return false;
    seen.add(model);
    const declared = [...model.declaration.fields.values()].filter(
      ({ exclude, formats }) => !exclude && !own(formats, format)?.exclude,
    );
    return declared.length > model.fields.length || model.fields.some((it) => leavesFieldsOut(it.plan, format, seen));
  });
}
