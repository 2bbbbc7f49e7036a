import type { Path } from '../shape/refusal.js';
import type { Fields, Shape } from '../shape/shape.js';
import { unescapeCell } from './escape.js';
import { layOut, nameOf, NO_COLUMN, type Columns, type Slot } from './layout.js';

/** A recursive model has columns as deep as a header names them, up to this. */
const MAX_DEPTH = 32;

/** `First Name`, `first_name` and `firstName` are one name. */
function loosely(name: string): string {
  return name.toLowerCase().replace(/[\s_-]/g, '');
}

/** Finds a model's columns in a row that may be the header. */
export class HeaderColumns implements Columns {
  readonly row: Slot;
  readonly names: readonly string[];
  /** The columns that were matched with a value. */
  readonly taken = new Set<number>();
  /** How many of those are declared fields. */
  readonly fieldCount: number;
  /** A column that names what an earlier one does. */
  repeated?: number;
  readonly #looseNames: readonly string[];
  #exact = new Set<number>();
  #takesOthers = false;
  #matchesLoosely = false;

  constructor(cells: readonly string[], shape: Shape) {
    this.names = cells.map((cell) => unescapeCell(cell));
    this.#looseNames = this.names.map(loosely);
    // Each pass takes only what the one before left: exact names, then loose ones, then the keys of a record.
    layOut(shape, this);
    this.#exact = new Set(this.taken);
    this.#matchesLoosely = true;
    layOut(shape, this);
    this.fieldCount = this.taken.size;
    this.#takesOthers = true;
    this.row = layOut(shape, this);
  }

  spreads(path: Path, shape: Shape): boolean {
    if (!path.length)
      return !(shape.custom && this.names.join() === nameOf(path) && !shape.fields?.().has(nameOf(path)));
    const prefix = loosely(`${nameOf(path)}.`);
    return path.length < MAX_DEPTH && this.#looseNames.some((name) => name.startsWith(prefix));
  }

  columnOf(path: Path, _shape: Shape, isSpread: boolean): number {
    if (isSpread && !path.length) return NO_COLUMN;
    const name = nameOf(path);
    const loose = this.#matchesLoosely && loosely(name);
    const exact = indexesOf(this.names, name);
    const [column = NO_COLUMN, repeated] = exact.length
      ? exact
      : indexesOf(this.#looseNames, loose).filter((index) => !this.#exact.has(index));
    this.repeated ??= repeated;
    if (column !== NO_COLUMN) this.taken.add(column);
    return column;
  }

  otherKeys(path: Path, fields: Fields): Iterable<string> {
    if (!this.#takesOthers) return [];
    const prefix = path.length ? `${nameOf(path)}.` : '';
    return this.names
      .filter((name, index) => !this.taken.has(index) && name.startsWith(prefix))
      .map((name) => name.slice(prefix.length))
      .filter((key) => !fields.has(key));
  }
}

function indexesOf(names: readonly unknown[], name: unknown): number[] {
  const indexes = [];
  for (let index = -1; (index = names.indexOf(name, index + 1)) >= 0;) indexes.push(index);
  return indexes;
}
