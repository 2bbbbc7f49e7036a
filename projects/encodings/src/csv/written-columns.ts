import { isObject, own } from '../../../core/src/internal.js';
import { cannotCarry, type Path } from '../shape/refusal.js';
import type { Fields, Shape } from '../shape/shape.js';
import { fitsObject } from '../text/value-text.js';
import { nameOf, NO_COLUMN, type Columns } from './layout.js';

/** Chooses the columns to write. The model names them, and the rows at hand settle what it leaves open. */
export class WrittenColumns implements Columns {
  readonly #columns = new Map<string, { index: number; path: Path }>();

  constructor(private readonly rows: readonly unknown[]) {}

  get names(): string[] {
    return [...this.#columns.keys()];
  }

  spreads(path: Path, shape: Shape, outer: readonly Shape[]): boolean {
    const isOpen = shape.rest || !shape.fields!().size || (shape.plan && outer.some(({ plan }) => plan === shape.plan));
    if (path.length && isOpen) return false;
    return !shape.custom || this.#valuesAt(path).every((value) => fitsObject(value, shape));
  }

  columnOf(path: Path, shape: Shape, isSpread: boolean): number {
    // Blank parts can stand for a missing object or for null, but to tell the two apart takes a column.
    if (isSpread && !(shape.optional && shape.nullable)) return NO_COLUMN;
    const name = nameOf(path);
    const column = this.#columns.get(name) ?? { index: this.#columns.size, path };
    if (column.path.some((key, index) => key !== path[index])) {
      throw cannotCarry(path, 'Another field has the same dotted name. Rename one of them.');
    }
    this.#columns.set(name, column);
    return column.index;
  }

  otherKeys(path: Path, fields: Fields): Iterable<string> {
    const keys = this.#valuesAt(path).flatMap((value) => (isObject(value) ? Object.keys(value) : []));
    return new Set(keys.filter((key) => !fields.has(key)));
  }

  #valuesAt(path: Path): unknown[] {
    const step = (value: unknown, key: string | number): unknown =>
      isObject(value) ? own(value, `${key}`) : undefined;
    return this.rows.map((row) => path.reduce(step, row)).filter((value) => value !== undefined && value !== null);
  }
}
