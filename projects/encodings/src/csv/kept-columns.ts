import type { ModelPlan, Plan } from '../../../core/src/internal.js';
import { own } from '../../../core/src/values/keys.js';
import { modelsOf, Remnant } from '../text/remnants.js';
import { isUnknownName } from '../text/unknown-names.js';
import { renamedColumns } from './alias-columns.js';
import type { Header } from './header.js';
import { nameOf, slotsOf } from './layout.js';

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
  readonly columns: readonly SourceColumn[];
}

/** A row's cells in the unknown columns of its file, as they came. */
export class KeptCells extends Remnant {
  constructor(
    readonly source: Source,
    readonly cells: readonly string[],
  ) {
    super();
  }
}

/** Makes the function that picks the unknown cells of each row. A file without a header is as wide as `width`. */
export function cellKeeper({ columns, cells: texts, dialect }: Header, width: number): (cells: string[]) => KeptCells {
  const { row, names } = columns;
  const fields = new Map([...slotsOf(row)].map(({ column, path }) => [column, nameOf(path)]));
  const renamed = renamedColumns(row);
  const unknown: number[] = [];
  const source = { delimiter: dialect.delimiter, columns: [] as SourceColumn[] };
  for (let column = 0; column < width; column++) {
    const text = (texts ?? names)[column] ?? '';
    const field = renamed.get(column) ?? fields.get(column);
    if (field === undefined && !isUnknownName(names[column] ?? '', row.shape.plan!)) continue;
    if (field === undefined) unknown.push(column);
    source.columns.push({ text, field });
  }
  return (cells) =>
    new KeptCells(
      source,
      unknown.map((column) => cells[column] ?? ''),
    );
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
