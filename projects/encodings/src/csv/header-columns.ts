import { coreOf } from '../../../core/src/internal.js';
import { addTo } from '../../../core/src/values/lists.js';
import { malformed, type Path } from '../shape/refusal.js';
import type { Fields, Shape } from '../shape/shape.js';
import { loosely } from '../text/unknown-names.js';
import { readsBlankAsText } from '../text/value-text.js';
import { layOut, nameOf, NO_COLUMN, type Columns, type Slot } from './layout.js';
import { NameIndex } from './name-index.js';

/** A recursive model has columns as deep as a header names them, up to this. */
const MAX_DEPTH = 32;

/** How many more nested names may be looked up. One is shared by all the rows that might be the header. */
export interface Budget {
  lookups: number;
}

/** Finds a model's columns in a row that may be the header. */
export class HeaderColumns implements Columns {
  readonly row: Slot;
  /** The columns that were matched with a value. */
  readonly taken = new Set<number>();
  /** How many of those are declared fields. */
  readonly fieldCount: number;
  /** How many cells a row needs. Those under blank names at the end may be left out. */
  readonly width: number;
  /** The columns that are keys of a record or of an open model, where `''` is a value. */
  readonly openTexts = new Set<number>();
  /** A column that names what an earlier one does. */
  repeated?: number;
  /** A column that names one item of a list, which has no column of its own. */
  listItem?: number;
  /** The loose names of the fields outside the view, and the columns that could be meant for those. */
  readonly #withheldNames = new Set<string>();
  readonly #withheld: ReadonlySet<number>;
  readonly #byName: Map<string, number[]>;
  readonly #looseNames: NameIndex;
  #byLooseName?: Map<string, number[]>;
  /** Set for the last pass, which gives the columns that no field took to the objects around them. */
  #exactNames?: NameIndex;

  constructor(
    readonly names: readonly string[],
    shape: Shape,
    private readonly budget: Budget,
  ) {
    this.#byName = indexBy(this.names);
    const looseNames = this.names.map(loosely);
    this.#looseNames = new NameIndex(looseNames);
    // Each pass takes only what the one before left: exact names, then loose ones, then the keys of a record.
    layOut(shape, this);
    this.#withheld = new Set([
      ...[...looseNames.keys()].filter((column) => this.#withheldNames.has(looseNames[column])),
      ...[...this.#withheldNames].flatMap((name) => this.#looseNames.columnsInside(name)),
    ]);
    this.#byLooseName = indexBy(looseNames.map((name, column) => (this.#isFree(column) ? name : undefined)));
    layOut(shape, this);
    this.fieldCount = this.taken.size;
    this.#exactNames = new NameIndex(this.names);
    this.row = layOut(shape, this);
    this.width = names.reduce((width, name, column) => (name || this.taken.has(column) ? column + 1 : width), 0);
  }

  spreads(path: Path, { custom, fields }: Shape): boolean {
    const name = nameOf(path);
    if (!path.length) {
      const isOneValue = custom && this.names.join() === name && !fields?.().has(name);
      return !isOneValue;
    }
    if (!this.#looseNames.hasInside(loosely(name))) return false;
    if (path.length < MAX_DEPTH) return true;
    const message = `A column's name has over ${MAX_DEPTH} keys. Write what lies deeper as JSON in one cell.`;
    throw malformed(message, undefined, 'too_deep');
  }

  columnOf(path: Path, shape: Shape, isSpread: boolean): number {
    if (isSpread && !path.length) return NO_COLUMN;
    if (path.length > 1 && --this.budget.lookups < 0)
      throw malformed('The header nests too deep for this model.', undefined, 'too_deep');
    const name = nameOf(path);
    const [column = NO_COLUMN, repeated] = this.#byName.get(name) ?? this.#byLooseName?.get(loosely(name)) ?? [];
    this.repeated ??= repeated;
    const isLastPass = !!this.#exactNames;
    if (column === NO_COLUMN) {
      if (isLastPass && shape.kind === 'list') this.listItem ??= this.#itemColumn(name);
    } else if (!this.taken.has(column)) {
      this.taken.add(column);
      if (isLastPass && holdsEmptyText(shape)) this.openTexts.add(column);
    }
    return column;
  }

  otherKeys(path: Path, fields: Fields): Iterable<string> {
    if (!this.#exactNames) return [];
    const outer = nameOf(path);
    return (path.length ? this.#exactNames.columnsInside(outer) : [...this.names.keys()])
      .filter((column) => this.#isFree(column))
      .map((column) => this.names[column].slice(path.length ? outer.length + 1 : 0))
      .filter((key) => !fields.has(key));
  }

  withhold(path: Path): void {
    this.#withheldNames.add(loosely(nameOf(path)));
  }

  #isFree(column: number): boolean {
    return !this.taken.has(column) && !this.#withheld.has(column);
  }

  #itemColumn(list: string): number | undefined {
    const outer = loosely(list);
    const namesItem = (column: number): boolean =>
      /^\d*(?:\.|$)/.test(loosely(this.names[column]).slice(outer.length + 1));
    return this.#looseNames.columnsInside(outer).find((column) => !this.taken.has(column) && namesItem(column));
  }
}

function holdsEmptyText(shape: Shape): boolean {
  const { kind, plan } = shape;
  if (plan?.kind === 'union') return plan.members.some((member) => coreOf(member).kind === 'string');
  if (plan?.kind === 'enum') return plan.values.includes('');
  return readsBlankAsText(shape) || (kind === 'any' && plan?.kind !== 'mapper');
}

function indexBy(names: readonly (string | undefined)[]): Map<string, number[]> {
  const columns = new Map<string, number[]>();
  for (const [column, name] of names.entries()) {
    if (name !== undefined) addTo(columns, name, column);
  }
  return columns;
}
