import { malformed, type Path } from '../shape/refusal.js';
import type { Fields, Shape } from '../shape/shape.js';
import { unescapeCell } from './escape.js';
import { layOut, nameOf, NO_COLUMN, type Columns, type Slot } from './layout.js';

/** A recursive model has columns as deep as a header names them, up to this. */
const MAX_DEPTH = 32;

/** How many more nested names may be looked up. One is shared by all the rows that might be the header. */
export interface Budget {
  lookups: number;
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
  readonly #byName: Map<string, number[]>;
  readonly #prefixes: Set<string>;
  #byLooseName?: Map<string, number[]>;
  /** The columns that no field took, under the name of each object around them. */
  #others?: Map<string, number[]>;

  constructor(
    cells: readonly string[],
    shape: Shape,
    private readonly budget: Budget,
  ) {
    this.names = cells.map((cell) => unescapeCell(cell));
    this.#byName = indexBy(this.names);
    this.#prefixes = new Set(this.names.flatMap((name) => prefixesOf(loosely(name))));
    // Each pass takes only what the one before left: exact names, then loose ones, then the keys of a record.
    layOut(shape, this);
    this.#byLooseName = indexBy(this.names.map((name, column) => (this.taken.has(column) ? undefined : loosely(name))));
    layOut(shape, this);
    this.fieldCount = this.taken.size;
    this.#others = new Map();
    for (const [column, name] of this.names.entries()) {
      if (this.taken.has(column)) continue;
      for (const prefix of ['', ...prefixesOf(name).map((outer) => `${outer}.`)]) add(this.#others, prefix, column);
    }
    this.row = layOut(shape, this);
  }

  spreads(path: Path, { custom, fields }: Shape): boolean {
    const name = nameOf(path);
    if (path.length) return this.#prefixes.has(loosely(name));
    const isOneValue = custom && this.names.join() === name && !fields?.().has(name);
    return !isOneValue;
  }

  columnOf(path: Path, _shape: Shape, isSpread: boolean): number {
    if (isSpread && !path.length) return NO_COLUMN;
    if (path.length > 1 && --this.budget.lookups < 0)
      throw malformed('The header nests too deep for this model.', undefined, 'too_deep');
    const name = nameOf(path);
    const [column = NO_COLUMN, repeated] = this.#byName.get(name) ?? this.#byLooseName?.get(loosely(name)) ?? [];
    this.repeated ??= repeated;
    if (column !== NO_COLUMN) this.taken.add(column);
    return column;
  }

  otherKeys(path: Path, fields: Fields): Iterable<string> {
    const prefix = path.length ? `${nameOf(path)}.` : '';
    return (this.#others?.get(prefix) ?? [])
      .filter((column) => !this.taken.has(column))
      .map((column) => this.names[column].slice(prefix.length))
      .filter((key) => !fields.has(key));
  }
}

/** `First Name`, `first_name` and `firstName` are one name. */
function loosely(name: string): string {
  return name.toLowerCase().replace(/[\s"_-]/g, '');
}

/** The names of the objects around a dotted name. */
function prefixesOf(name: string): string[] {
  if (!name.includes('.')) return [];
  const keys = name.split('.', MAX_DEPTH);
  return keys.slice(1).map((_, index) => keys.slice(0, index + 1).join('.'));
}

function indexBy(names: readonly (string | undefined)[]): Map<string, number[]> {
  const columns = new Map<string, number[]>();
  for (const [column, name] of names.entries()) {
    if (name !== undefined) add(columns, name, column);
  }
  return columns;
}

function add(index: Map<string, number[]>, name: string, column: number): void {
  if (!index.get(name)?.push(column)) index.set(name, [column]);
}
