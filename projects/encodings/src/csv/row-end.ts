import type { Dialect } from './records.js';

/** Where a character stands. A quote in a quoted cell is `closing` until what follows shows that it is data. */
type Place = 'start' | 'plain' | 'quoted' | 'closing' | 'padding';

/**
 * Watches for the end of a row, by the rules of Papa Parse. Papa cannot resume inside a row, so asking it at each chunk
 * would parse a long row over and over.
 */
export class RowEnd {
  #place: Place = 'start';

  constructor(private readonly dialect: Dialect) {}

  /** Takes the next piece of a row. Once that holds the row's end, the next call starts a new row. */
  isIn(text: string): boolean {
    const { delimiter, newline } = this.dialect;
    for (const character of text) {
      const place = this.#place;
      if (place === 'quoted') {
        if (character === '"') this.#place = 'closing';
      } else if (character === newline || character === delimiter) {
        this.#place = 'start';
        if (character === newline) return true;
      } else if (place === 'start') this.#place = character === '"' ? 'quoted' : 'plain';
      else if (place !== 'plain') {
        if (character === '"') this.#place = place === 'closing' ? 'quoted' : 'closing';
        else this.#place = character.trim() ? 'quoted' : 'padding';
      }
    }
    return false;
  }
}
