import type { SerializationError } from '../../../core/src/index.js';
import type { Plan } from '../../../core/src/internal.js';
import { addTo } from '../../../core/src/values/lists.js';
import { cannotCarry } from '../shape/refusal.js';
import { isUnknownName } from '../text/unknown-names.js';
import type { KeptCells, Source } from './kept-columns.js';

/** A column to write: one of the model's, by its index, or else an unknown one. */
interface Column {
  /** Its cell in the header, if it came with one. */
  readonly text?: string;
  readonly own?: number;
}

/** The place of an unknown column that this view would take for a field. */
const WITHHELD = -1;

/** A row may lack the columns at the end that have no name. It is filled up only if there are at most this many. */
const MAX_PADDING = 1024;

/** Puts a model's columns and the kept ones in the order of the files that the rows came from. */
export class RestoredColumns {
  readonly columns: Column[] = [];
  /** The columns that every row has a cell for. */
  readonly #always: readonly Column[];
  /** The places of the unknown columns of each name. A name may be repeated. */
  readonly #placesByText = new Map<string, number[]>();
  readonly #placesBySource = new WeakMap<Source, (number | undefined)[]>();

  /** `names` are the model's columns, of which the `needed` ones are written even if no source had them. */
  constructor(
    private readonly plan: Plan,
    sources: ReadonlySet<Source>,
    names: readonly string[],
    isNeeded: (own: number) => boolean,
    hasHeader: boolean,
  ) {
    const unplaced = new Map(names.map((name, own) => [name, own]));
    const place = (name: string, text?: string): void => {
      if (unplaced.has(name)) this.columns.push({ text, own: unplaced.get(name) });
      unplaced.delete(name);
    };
    // Without a header, only their order tells the fields apart.
    if (!hasHeader) for (const name of names) place(name);
    for (const source of sources) {
      const places = this.#placesOf(source);
      let unknown = 0;
      for (const { text, field } of source.columns) {
        if (field !== undefined) place(field, text);
        else places[unknown++] ??= this.#add(text);
      }
    }
    for (const [name, own] of unplaced) if (isNeeded(own)) place(name);
    const width = this.columns.reduce((last, { text, own }, at) => (text || own !== undefined ? at + 1 : last), 0);
    const isPadded = !hasHeader || this.columns.length - width <= MAX_PADDING;
    this.#always = isPadded ? this.columns : this.columns.slice(0, width);
  }

  /** A row's cells in their places. `spell` is given each kept one. */
  arrange(cells: readonly string[], kept: KeptCells | undefined, spell: (cell: string) => string): string[] {
    const arranged = this.#always.map(({ own }) => (own === undefined ? '' : cells[own]));
    if (!kept) return arranged;
    const places = this.#placesOf(kept.source);
    for (const [index, cell] of kept.cells.entries()) {
      const place = places[index];
      if (!cell || place === WITHHELD) continue;
      if (place === undefined) throw keptWithoutColumn();
      arranged[place] = spell(cell);
    }
    return arranged;
  }

  #add(text: string): number {
    const place = this.columns.push({ text }) - 1;
    addTo(this.#placesByText, text, place);
    return place;
  }

  /** Where each unknown column of a source goes, if it has a place. */
  #placesOf(source: Source): (number | undefined)[] {
    let places = this.#placesBySource.get(source);
    if (!places) {
      const counts = new Map<string, number>();
      const unknown = source.columns.filter(({ field }) => field === undefined);
      places = unknown.map(({ text }) => {
        const earlier = counts.get(text) ?? 0;
        counts.set(text, earlier + 1);
        return isUnknownName(text, this.plan) ? this.#placesByText.get(text)?.[earlier] : WITHHELD;
      });
      this.#placesBySource.set(source, places);
    }
    return places;
  }
}

export function keptWithoutColumn(): SerializationError {
  return cannotCarry([], 'This row has kept a cell that has no column. In a stream, the first row sets the columns.');
}
