import { SerializationError } from '../../../core/src/index.js';
import { below } from '../../../core/src/errors/errors.js';
import { isObject, type Entries } from '../../../core/src/values/inspect.js';
import { own } from '../../../core/src/values/keys.js';
import { numberFrom } from '../../../core/src/values/text.js';
import { cannotCarry, wellFormed, type Path } from '../shape/refusal.js';
import type { Shape } from '../shape/shape.js';
import type { CharsetEncoder } from '../text/charset-encoder.js';
import type { Remnants } from '../text/remnants.js';
import { toText } from '../text/value-text.js';
import { isBlank, markersOf, type Markers } from './escape.js';
import { checkClosed } from './field-order.js';
import { KeptCells, type Source } from './kept-columns.js';
import { nameOf, NO_COLUMN, partsOf, type Slot } from './layout.js';
import { DELIMITERS, type CsvOptions } from './options.js';
import { keptWithoutColumn, RestoredColumns } from './restored-columns.js';
import { WrittenColumns } from './written-columns.js';

/** A spreadsheet may split at any delimiter, and would run a formula that it found after one. */
const NEEDS_QUOTES = /[",;\t|\r\n\ufeff]|^ | $/;

/** The rows that settle a table's columns. */
interface Samples {
  readonly rows: readonly unknown[];
  readonly remnants: Remnants;
  /** Whether they are all of its rows. */
  readonly isWhole: boolean;
}

/** Writes the rows of one table. */
export class TableWriter {
  readonly header: string;
  readonly #row: Slot;
  readonly #blankCells: readonly string[];
  readonly #delimiter: string;
  readonly #markers: Markers;
  readonly #charset?: CharsetEncoder;
  readonly #restored?: RestoredColumns;
  readonly #decimal: CsvOptions['decimal'];
  /** The file that the rows came from, if this table spells as it does. */
  readonly #source?: Source;
  /** What the row that is being written has kept, if its cells mean the same in this table. */
  #original?: KeptCells;

  constructor(shape: Shape, { rows, remnants, isWhole }: Samples, options: CsvOptions, charset?: CharsetEncoder) {
    const sources = new Set(rows.flatMap((row) => keptOf(row, remnants)?.source ?? []));
    const [source] = sources;
    const cameWith = DELIMITERS.find((delimiter) => delimiter === source?.delimiter);
    const { delimiter = cameWith ?? ',', decimal, header = true, bom = charset?.name.startsWith('utf-16') } = options;
    this.#markers = markersOf(options);
    this.#charset = charset;
    this.#delimiter = delimiter;
    this.#decimal = decimal;
    if (source && this.#spellsAs(source)) this.#source = source;

    const readNames = [...sources].flatMap(({ columns }) => columns.flatMap(({ field }) => field ?? []));
    const columns = new WrittenColumns(shape, rows, this.#markers, readNames);
    const { row, names } = columns;
    if (!header) checkClosed(row);
    this.#row = row;
    this.#blankCells = names.map(() => '');
    const isNeeded = (column: number): boolean => !isWhole || columns.isFilled(column);
    if (source) this.#restored = new RestoredColumns(shape.plan!, sources, names, isNeeded, header);

    const escaped = names.map((name) => this.#markers.escape(wellFormed(name, [])));
    const texts = this.#restored?.columns.map(({ text, own }) => text ?? escaped[own!]) ?? escaped;
    const line = header && texts.length ? `${texts.map((text) => this.#quote(text, [])).join(delimiter)}\r\n` : '';
    this.header = (bom ? '\ufeff' : '') + line;
  }

  line(row: unknown, remnants: Remnants, index?: number): string {
    try {
      // Many readers pass over an empty line.
      return `${this.#cellsOf(row, keptOf(row, remnants)).join(this.#delimiter) || '""'}\r\n`;
    } catch (error) {
      if (index === undefined || !(error instanceof SerializationError)) throw error;
      throw below([index], error);
    }
  }

  #cellsOf(row: unknown, kept?: KeptCells): string[] {
    const cells = this.#blankCells.slice();
    this.#original = kept && this.#spellsAs(kept.source) ? kept : undefined;
    const hasKept = !!kept && !kept.cells.every(isBlank);
    const wrote = this.#fill(this.#row, row, cells, false) || hasKept;
    if (!wrote && this.#markers.null && !isSelected(this.#row) && !this.#fill(this.#row, row, cells, true)) {
      throw cannotCarry([], 'This row has no value at all, and would be skipped as blank. Leave it out.');
    }
    if (this.#restored) return this.#restored.arrange(cells, kept, (cell) => this.#asItCame(cell, []));
    if (hasKept) throw keptWithoutColumn();
    return cells;
  }

  #spellsAs({ delimiter, options }: Source): boolean {
    const hasSameDecimal = this.#decimal === options.decimal;
    return delimiter === this.#delimiter && hasSameDecimal && markersOf(options).null === this.#markers.null;
  }

  /** Tells whether it wrote anything. With `spellOut`, even the values that a blank cell stands for are written. */
  #fill(slot: Slot, value: unknown, cells: string[], spellOut: boolean): boolean {
    const original = slot.parts || value === undefined ? undefined : this.#original?.unchangedCell(slot, value);
    if (original && !isBlank(original)) return !!(cells[slot.column] = this.#asItCame(original, slot.path));
    // Padding goes back as it came, but does not keep its row from being blank.
    if (original && value === original && !spellOut) {
      cells[slot.column] = this.#asItCame(original, slot.path);
      return false;
    }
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
    if (wrote || !this.#markers.null || isSelected(slot) || !(slot.shape.optional || slot.shape.nullable)) return wrote;
    if (!spellOut) return this.#spread(slot, value, cells, true);
    if (slot.column !== NO_COLUMN) return !!(cells[slot.column] = this.#cellOf(value, slot));
    throw cannotCarry(slot.path, 'This object has no value at all, and would read back as absent. Leave it out.');
  }

  #cellOf(data: unknown, { shape, path }: Slot): string {
    if (data === null && shape.nullable) return this.#markers.null!;
    const { plan, custom } = shape;
    // Under keepUnknown, a number that nobody changed comes as the text that it was read from.
    const isNumeral = typeof data === 'string' && !custom && (plan?.kind === 'number' || plan?.kind === 'integer');
    const value = isNumeral ? (numberFrom(data) ?? data) : data;
    // The quotes that tell the text "7" from a number are a marker too.
    const text =
      typeof value === 'string' && !this.#markers.null ? wellFormed(value, path) : toText(value, shape, path);
    // An amount in a declared spelling is no formula, whatever its sign.
    if (plan?.kind === 'leaf' && plan.holds === 'number' && !custom) return this.#quote(text, path);
    if (typeof value === 'string' || typeof value === 'object')
      return this.#quote(this.#markers.escape(text, shape.nullable), path);
    if (shape.kind !== 'number' || shape.hook === 'reads' || !this.#hasDecimalComma(path)) return text;
    const number = text.replace('.', ',');
    return this.#delimiter === ',' ? this.#quote(number, path) : number;
  }

  #hasDecimalComma(path: Path): boolean {
    const mark = this.#decimal ?? this.#source?.decimalOf(nameOf(path));
    return mark ? mark === ',' : this.#delimiter === ';';
  }

  /** A decimal comma needs no quotes between other delimiters. */
  #asItCame(cell: string, path: Path): string {
    return this.#delimiter !== ',' && /^[+-]?\d[\d.,]*$/.test(cell) ? cell : this.#quote(wellFormed(cell, path), path);
  }

  #quote(cell: string, path: Path): string {
    this.#charset?.check(cell, path);
    return NEEDS_QUOTES.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
  }
}

function keptOf(row: unknown, remnants: Remnants): KeptCells | undefined {
  const remnant = remnants.size ? remnants.get(row) : undefined;
  return remnant instanceof KeptCells ? remnant : undefined;
}

/** A client may select only what some rows lack. Those are then blank, and nothing is lost that it has asked for. */
function isSelected({ shape }: Slot): boolean {
  return !!shape.plan?.mode.isSelected;
}
