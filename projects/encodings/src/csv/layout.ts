import { isObject } from '../../../core/src/values/inspect.js';
import { own } from '../../../core/src/values/keys.js';
import type { Path } from '../shape/refusal.js';
import { ANY, type Fields, type Shape } from '../shape/shape.js';
import { readsBlankAsText } from '../text/value-text.js';

export const NO_COLUMN = -1;
/** As many as a spreadsheet holds. */
export const MAX_COLUMNS = 16_384;

/** Where one value of a row stands: in a column of its own, or spread over the columns of its parts. */
export interface Slot {
  readonly key: string;
  readonly path: Path;
  readonly shape: Shape;
  readonly column: number;
  /** The parts for each tag. An object without a tag has them under `undefined`. */
  readonly parts?: ReadonlyMap<unknown, readonly Slot[]>;
  /** What blank cells stand for. */
  readonly blank: undefined | null | '';
}

/** What a layout is made from: the rows to write, or the header that was read. */
export interface Columns {
  /** Whether an object is spread over columns. `outer` are the shapes around it. */
  spreads(path: Path, shape: Shape, outer: readonly Shape[]): boolean;
  columnOf(path: Path, shape: Shape, isSpread: boolean): number;
  /** The keys of an object beyond its fields. */
  otherKeys(path: Path, fields: Fields): Iterable<string>;
  /** Is told of each field outside the view. */
  withhold?(path: Path): void;
}

/** A row that is not an object has one column, of this name. */
const VALUE = 'value';

export function nameOf(path: Path): string {
  return path.length ? path.join('.') : VALUE;
}

export function layOut(row: Shape, columns: Columns): Slot {
  // The members of a recursive tagged union lead to the same place in exponentially many ways, which share one slot.
  const slots = new Map<Shape, Map<string, Slot>>();
  const share: SlotAt = (path, shape, outer) => {
    if (shape.kind !== 'object') return slotOf(path, shape, outer, columns, share);
    const byPath = slots.get(shape) ?? new Map<string, Slot>();
    slots.set(shape, byPath);
    const key = JSON.stringify(path);
    if (!byPath.has(key)) byPath.set(key, slotOf(path, shape, outer, columns, share));
    return byPath.get(key)!;
  };
  return share([], row.plan?.kind === 'dynamic' || row === ANY ? { kind: 'object', rest: ANY } : row, []);
}

type SlotAt = (path: readonly string[], shape: Shape, outer: readonly Shape[]) => Slot;

function slotOf(
  path: readonly string[],
  shape: Shape,
  outer: readonly Shape[],
  columns: Columns,
  slotAt: SlotAt,
): Slot {
  const isSpread = shape.kind === 'object' && columns.spreads(path, shape, outer);
  const partsFor = (tag?: string): Slot[] => {
    const fields: Fields = shape.fields?.(tag) ?? new Map();
    for (const key of fields.withheld ?? []) columns.withhold?.([...path, key]);
    const other = shape.rest && { ...shape.rest, optional: true };
    const others = other ? [...columns.otherKeys(path, fields)].map((key) => [key, other] as const) : [];
    return [...fields, ...others]
      .map(([key, part]) => slotAt([...path, key], part, [...outer, shape]))
      .filter((slot) => slot.column !== NO_COLUMN || slot.parts);
  };
  const tags = shape.plan?.kind === 'tagged' ? shape.plan.members.keys() : [];
  return {
    key: path[path.length - 1],
    path,
    shape,
    column: columns.columnOf(path, shape, isSpread),
    parts: isSpread ? new Map([undefined, ...tags].map((tag) => [tag, partsFor(tag)])) : undefined,
    blank: shape.optional ? undefined : shape.nullable ? null : readsBlankAsText(shape) ? '' : undefined,
  };
}

/** Each slot of a row once, an object before its parts. */
export function slotsOf(row: Slot): Set<Slot> {
  const slots = new Set([row]);
  for (const { parts } of slots) for (const part of [...(parts?.values() ?? [])].flat()) slots.add(part);
  return slots;
}

/** The parts of a spread object. `tagAt` gives the value of its tag, if it has one. */
export function partsOf({ parts }: Slot, tagAt: (tag: Slot) => unknown): readonly Slot[] {
  const untagged = parts!.get(undefined)!;
  return (parts!.size > 1 && untagged.length && parts!.get(tagAt(untagged[0]))) || untagged;
}

export function valueAt(row: unknown, path: Path): unknown {
  return path.reduce((value, key) => (isObject(value) ? own(value, `${key}`) : undefined), row);
}
