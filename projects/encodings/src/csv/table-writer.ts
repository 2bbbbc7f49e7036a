import { SerializationError } from '../../../core/src/index.js';
import { below } from '../../../core/src/errors/errors.js';
import { isObject, type Entries } from '../../../core/src/values/inspect.js';
import { own } from '../../../core/src/values/keys.js';
import { cannotCarry, wellFormed, type Path } from '../shape/refusal.js';
import type { Shape } from '../shape/shape.js';
import type { CharsetEncoder } from '../text/charset-encoder.js';
import { toText } from '../text/value-text.js';
import { markersOf, type Markers } from './escape.js';
import { checkClosed } from './field-order.js';
import { NO_COLUMN, partsOf, type Slot } from './layout.js';
import type { CsvOptions } from './options.js';
import { WrittenColumns } from './written-columns.js';

/** A spreadsheet may split at any delimiter, and would run a formula that it found after one. */
const NEEDS_QUOTES = /[",;\t|\r\n\ufeff]|^ | $/;

/** Writes the rows of one table. */
export class TableWriter {
  readonly header: string;
  readonly #row: Slot;
  readonly #blankCells: readonly string[];
  readonly #delimiter: string;
  readonly #decimalComma: boolean;
  readonly #markers: Markers;

  constructor(
    shape: Shape,
    samples: readonly unknown[],
    options: CsvOptions,
    private readonly charset?: CharsetEncoder,
  ) {
    const { delimiter = ',', decimal, header = true, bom = charset?.name.startsWith('utf-16') } = options;
    this.#markers = markersOf(options);
    const columns = new WrittenColumns(shape, samples, this.#markers);
    if (!header) checkClosed(columns.row);
    this.#row = columns.row;
    this.#blankCells = columns.names.map(() => '');
    this.#delimiter = delimiter;
    this.#decimalComma = decimal ? decimal === ',' : delimiter === ';';
    const names = header
      ? columns.names.map((name) => this.#quote(this.#markers.escape(wellFormed(name, [])), []))
      : [];
    this.header = (bom ? '\ufeff' : '') + (names.length ? `${names.join(delimiter)}\r\n` : '');
  }

  line(row: unknown, index?: number): string {
    const cells = this.#blankCells.slice();
    try {
      if (!this.#fill(this.#row, row, cells, false) && this.#markers.null && !this.#fill(this.#row, row, cells, true)) {
        throw cannotCarry([], 'This row has no value at all, and would be skipped as blank. Leave it out.');
      }
    } catch (error) {
      if (index === undefined || !(error instanceof SerializationError)) throw error;
      throw below([index], error);
    }
    // Many readers pass over an empty line.
    return `${cells.join(this.#delimiter) || '""'}\r\n`;
  }

  /** Tells whether it wrote anything. With `spellOut`, even the values that a blank cell stands for are written. */
  #fill(slot: Slot, value: unknown, cells: string[], spellOut: boolean): boolean {
    if (value === undefined || (value === slot.blank && !spellOut)) return false;
    if (value === null && !this.#markers.null) return false;
    if (slot.parts && isObject(value)) return this.#spread(slot, value, cells, spellOut);
    if (slot.column !== NO_COLUMN) return !!(cells[slot.column] = this.#cellOf(value, slot));
    if (value === slot.blank) return false;
    throw cannotCarry(slot.path, 'Expected an object, to spread over its columns.');
  }

  #spread(slot: Slot, value: Entries, cells: string[], spellOut: boolean): boolean {
    let wrote = false;
    let unwritten = Object.keys(value).length;
    for (const part of partsOf(slot, (tag) => value[tag.key])) {
      const item = own(value, part.key);
      if (item !== undefined) unwritten--;
      if (this.#fill(part, item, cells, spellOut)) wrote = true;
    }
    if (unwritten)
      throw cannotCarry(
        slot.path,
        'This object has a key with no column. In a stream, the first row sets the columns.',
      );
    if (wrote || !this.#markers.null || !(slot.shape.optional || slot.shape.nullable)) return wrote;
    if (!spellOut) return this.#spread(slot, value, cells, true);
    if (slot.column !== NO_COLUMN) return !!(cells[slot.column] = this.#cellOf(value, slot));
    throw cannotCarry(slot.path, 'This object has no value at all, and would read back as absent. Leave it out.');
  }

  #cellOf(value: unknown, { shape, path }: Slot): string {
    if (value === null && shape.nullable) return this.#markers.null!;
    // The quotes that tell the text "7" from a number are a marker too.
    const text =
      typeof value === 'string' && !this.#markers.null ? wellFormed(value, path) : toText(value, shape, path);
    if (typeof value === 'string' || typeof value === 'object')
      return this.#quote(this.#markers.escape(text, shape.nullable), path);
    if (!this.#decimalComma || shape.kind !== 'number' || shape.hook === 'reads') return text;
    const number = text.replace('.', ',');
    return this.#delimiter === ',' ? this.#quote(number, path) : number;
  }

  #quote(cell: string, path: Path): string {
    this.charset?.check(cell, path);
    return NEEDS_QUOTES.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
  }
}
