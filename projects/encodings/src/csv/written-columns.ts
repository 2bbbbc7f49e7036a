import { isObject } from '../../../core/src/values/inspect.js';
import { cannotCarry, type Path } from '../shape/refusal.js';
import type { Fields, Shape } from '../shape/shape.js';
import { keeps } from '../text/remnants.js';
import { fitsObject } from '../text/value-text.js';
import type { Markers } from './escape.js';
import { layOut, MAX_COLUMNS, nameOf, NO_COLUMN, slotsOf, valueAt, type Columns, type Slot } from './layout.js';

/** Chooses the columns to write. The model names them, and the rows at hand settle what it leaves open. */
export class WrittenColumns implements Columns {
  readonly row: Slot;
  readonly #columns = new Map<string, number>();
  /** Each name in use, also by an object that is spread. */
  readonly #owners = new Map<string, { path: Path; isObject: boolean }>();

  constructor(
    shape: Shape,
    private readonly rows: readonly unknown[],
    private readonly markers: Markers,
    /** The fields' columns in the files that the rows were read from, if the format keeps what is unknown. */
    private readonly readNames: readonly string[] = [],
  ) {
    this.row = layOut(shape, this);
    for (const [name, { path }] of this.#owners) {
      for (const { index } of name.matchAll(/\./g)) {
        const outer = this.#owners.get(name.slice(0, index));
        if (outer?.isObject) checkWithin(path, outer.path);
      }
    }
  }

  get names(): string[] {
    return [...this.#columns.keys()];
  }

  /** Whether any row has a value in a column. */
  isFilled(column: number): boolean {
    return [...slotsOf(this.row)].some(
      (slot) =>
        slot.column === column &&
        this.rows.some((row) => {
          const value = valueAt(row, slot.path);
          return value !== undefined && value !== slot.blank && !(slot.parts && isObject(value));
        }),
    );
  }

  spreads(path: Path, shape: Shape, outer: readonly Shape[]): boolean {
    const isOpen = shape.rest || !shape.fields!().size || (shape.plan && outer.some(({ plan }) => plan === shape.plan));
    if (path.length && isOpen) return false;
    // A model that was read from JSON in one cell may have kept keys, which have no column.
    const isInside = (name: string): boolean => name.startsWith(`${nameOf(path)}.`);
    const mayHaveKept = path.length > 0 && keeps(shape) && !this.readNames.some(isInside);
    return !(shape.custom || mayHaveKept) || this.#valuesAt(path).every((value) => fitsObject(value, shape));
  }

  columnOf(path: Path, shape: Shape, isSpread: boolean): number {
    const name = nameOf(path);
    const owner = this.#owners.get(name);
    if (owner) checkWithin(path, owner.path);
    if (path.length) this.#owners.set(name, { path, isObject: !!owner?.isObject || shape.kind === 'object' });
    // Blank parts can stand for a missing object or for null, but to tell the two apart takes a column.
    if (isSpread && !(shape.optional && shape.nullable && this.markers.null)) return NO_COLUMN;
    if (!this.#columns.has(name)) this.#columns.set(name, this.#columns.size);
    if (this.#columns.size > MAX_COLUMNS)
      throw cannotCarry([], `This table would have over ${MAX_COLUMNS} columns. Write a smaller view.`);
    return this.#columns.get(name)!;
  }

  otherKeys(path: Path, fields: Fields): Iterable<string> {
    const keys = this.#valuesAt(path).flatMap((value) => (isObject(value) ? Object.keys(value) : []));
    return new Set(keys.filter((key) => !fields.has(key)));
  }

  #valuesAt(path: Path): unknown[] {
    return this.rows.map((row) => valueAt(row, path)).filter((value) => value !== undefined && value !== null);
  }
}

function checkWithin(path: Path, outer: Path): void {
  if (outer.some((key, index) => key !== path[index])) {
    throw cannotCarry(path, 'A dot in a key gives this column the name of a nested field. Rename one of them.');
  }
}
