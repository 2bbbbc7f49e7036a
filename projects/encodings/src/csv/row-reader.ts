import type { Decoded, Issue } from '../../../core/src/index.js';
import type { Entries } from '../../../core/src/values/inspect.js';
import { putSparsely } from '../../../core/src/values/sparse.js';
import { dropHidingBlanks, spellingsOf } from '../shape/aliases.js';
import { isStrict } from '../shape/unknown-keys.js';
import { fromText, readsBlankAsText, mayBeJson } from '../text/value-text.js';
import { isBlank, markersOf, type Markers } from './escape.js';
import type { Header } from './header.js';
import { NO_COLUMN, partsOf, type Slot } from './layout.js';
import type { CsvOptions } from './options.js';
import { respellerOf, type Convention } from './spellings.js';

type ReadSlot = (row: Row) => unknown;

/** What the readers of one table's slots share. */
interface Table {
  readonly delimiter: string;
  readonly options: CsvOptions;
  readonly markers: Markers;
  readonly layout: Slot;
  /** What to say of a required field that has no column. */
  readonly noColumn: string;
  readonly readers: Map<Slot, ReadSlot>;
  readonly conventions: Convention[];
}

const NO_CELLS: readonly string[] = [];

/** One row of cells, and the plain data in it. */
class Row implements Decoded {
  data: unknown;
  issues?: Issue[];

  constructor(
    public cells: readonly string[],
    readonly line: number,
    private readonly table: Table,
    /** The columns whose blank cell is text all the same. */
    readonly texts?: ReadonlySet<number>,
  ) {}

  locate(issue: Issue): Issue {
    const slot = this.slotAt(issue.path, this.table.layout);
    const column = slot?.column ?? NO_COLUMN;
    const message = !slot && issue.code === 'missing' ? this.table.noColumn : issue.message;
    return { ...issue, message, position: { line: this.line, ...(column !== NO_COLUMN && { column: column + 1 }) } };
  }

  slotAt(path: Issue['path'], slot?: Slot): Slot | undefined {
    for (const key of path) if (slot?.parts) slot = this.partsOf(slot).find((part) => part.key === key);
    return slot;
  }

  partsOf(slot: Slot): readonly Slot[] {
    return partsOf(slot, (tag) => this.table.markers.unescape(this.cells[tag.column] ?? ''));
  }

  isBlankAt(slot: Slot): boolean {
    return this.hasBlankCell(slot) && this.hasBlankParts(slot);
  }

  hasBlankCell({ column }: Slot): boolean {
    return isBlank(this.cells[column] ?? '') && !this.texts?.has(column);
  }

  hasBlankParts(slot: Slot): boolean {
    return !slot.parts || this.partsOf(slot).every((part) => this.isBlankAt(part));
  }
}

/** Makes the function that reads the cells of each row under this header. It notes `conventions` by column. */
export function rowReader(
  { columns, dialect }: Header,
  options: CsvOptions,
  conventions: Convention[],
): (cells: string[], line: number, texts?: ReadonlySet<number>) => Decoded {
  const { row: layout, names, taken } = columns;
  const unknown = isStrict(layout.shape) ? [...names.keys()].filter((column) => !taken.has(column)) : [];
  const markers = markersOf(options);
  // A row of data in which a cell happens to name a field passes for a header.
  const advice = 2 * taken.size > names.length ? '' : ' If the file has no header, set header: false.';
  const noColumn = `The header has no column for this field.${advice}`;
  const table: Table = {
    noColumn,
    delimiter: dialect.delimiter,
    options,
    markers,
    layout,
    readers: new Map(),
    conventions,
  };
  const read = slotReader(layout, table);
  const hasTags = [...table.readers.keys()].some(({ shape }) => shape.plan?.kind === 'tagged');

  return (cells, line, texts) => {
    const row = new Row(cells, line, table, texts);
    row.data = read(row);
    for (const column of unknown) {
      if (column >= cells.length) break;
      if (isBlank(cells[column])) continue;
      const position = { line, column: column + 1 };
      (row.issues ??= []).push({
        code: 'unknown_key',
        path: [names[column]],
        message: 'This column is not allowed.',
        position,
      });
    }
    // A row is kept to place the mapper's issues, which takes no cell but a tag.
    if (!hasTags) row.cells = NO_CELLS;
    return row;
  };
}

function slotReader(slot: Slot, table: Table): ReadSlot {
  if (!table.readers.has(slot))
    table.readers.set(slot, slot.parts ? objectReader(slot, table) : cellReader(slot, table));
  return table.readers.get(slot)!;
}

function objectReader(slot: Slot, table: Table): ReadSlot {
  const readCell = cellReader(slot, table);
  const readers = new Map(
    [...slot.parts!.values()].map((parts) => [parts, parts.map((part) => slotReader(part, table))]),
  );
  const hasAliases = [...slot.parts!.keys()].some((tag) => spellingsOf(slot.shape, tag).length);
  const mayBeAbsent = slot.shape.optional || slot.shape.nullable;

  return (row) => {
    if (slot.column !== NO_COLUMN && !row.hasBlankCell(slot)) {
      if (row.hasBlankParts(slot)) return readCell(row);
      const message = 'This object is given both in its own column and in those of its fields. Leave one blank.';
      (row.issues ??= []).push(row.locate({ code: 'ambiguous', path: slot.path, message }));
      // A default must not stand in for the object, so its type is given what it will refuse.
      return false;
    }
    if (mayBeAbsent && row.isBlankAt(slot)) return slot.blank;
    const parts = row.partsOf(slot);
    const read = readers.get(parts)!;
    const data: Entries = {};
    for (let index = 0; index < parts.length; index++) {
      const value = read[index](row);
      if (value !== undefined) putSparsely(data, parts[index].key, value);
    }
    if (!hasAliases) return data;
    return dropHidingBlanks(data, slot.shape, (path) => {
      const spelling = row.slotAt(path, slot);
      return spelling && !row.isBlankAt(spelling) ? 1 : 0;
    });
  };
}

function cellReader(
  { shape, column, path, blank }: Slot,
  { delimiter, options, markers, conventions }: Table,
): ReadSlot {
  const respell = respellerOf(shape, delimiter, options, (conventions[column] ??= {}));
  const isJson = mayBeJson(shape);
  const keepsSpaces = readsBlankAsText(shape);

  return (row) => {
    const cell = row.cells[column];
    if ((keepsSpaces ? !cell : isBlank(cell)) && !row.texts?.has(column)) return blank;
    if (shape.nullable && cell === markers.null) return null;
    const unescaped = markers.unescape(cell, shape.nullable);
    const text = respell ? respell(unescaped) : unescaped;
    if (typeof text === 'string') return isJson ? fromText(text, shape) : text;
    if (typeof text !== 'object') return text;
    (row.issues ??= []).push(row.locate({ ...text, path }));
    // A default must not stand in for the cell, so the built-in type is given what it will refuse.
    return shape.custom || shape.plan?.kind === 'mapper' ? undefined : {};
  };
}
