import type { Decoded, Issue } from '../../../core/src/index.js';
import { put, type Entries } from '../../../core/src/internal.js';
import { fromText, holdsEmptyText, mayBeJson } from '../text/value-text.js';
import { isBlank, NULL, unescapeCell } from './escape.js';
import type { Header } from './header.js';
import { NO_COLUMN, partsOf, type Slot } from './layout.js';
import type { CsvOptions } from './options.js';
import { respellerOf } from './spellings.js';

type ReadSlot = (row: Row) => unknown;

/** One row of cells, and the plain data in it. */
class Row implements Decoded {
  data: unknown;
  issues?: Issue[];

  constructor(
    readonly cells: readonly string[],
    readonly line: number,
    readonly layout: Slot,
  ) {}

  locate(issue: Issue): Issue {
    let slot: Slot | undefined = this.layout;
    for (const key of issue.path) if (slot?.parts) slot = this.partsOf(slot).find((part) => part.key === key);
    const column = slot?.column ?? NO_COLUMN;
    const message = !slot && issue.code === 'missing' ? 'The header has no column for this field.' : issue.message;
    return { ...issue, message, position: { line: this.line, ...(column !== NO_COLUMN && { column: column + 1 }) } };
  }

  partsOf(slot: Slot): readonly Slot[] {
    return partsOf(slot, (tag) => unescapeCell(this.cells[tag.column] ?? ''));
  }

  isBlankAt(slot: Slot): boolean {
    return (
      isBlank(this.cells[slot.column] ?? '') &&
      (!slot.parts || this.partsOf(slot).every((part) => this.isBlankAt(part)))
    );
  }
}

/** Makes the function that reads the cells of each row under this header. */
export function rowReader(
  { columns, dialect }: Header,
  options: CsvOptions,
): (cells: string[], line: number) => Decoded {
  const { row: layout, names, taken } = columns;
  const { plan } = layout.shape;
  const isStrict = plan?.kind === 'model' && plan.strict;
  const unknown = isStrict ? [...names.keys()].filter((column) => !taken.has(column)) : [];
  const read = slotReader(layout, dialect.delimiter, options);

  return (cells, line) => {
    const row = new Row(cells, line, layout);
    row.data = read(row);
    for (const column of unknown) {
      if (isBlank(cells[column] ?? '')) continue;
      const position = { line, column: column + 1 };
      (row.issues ??= []).push({
        code: 'unknown_key',
        path: [names[column]],
        message: 'This column is not allowed.',
        position,
      });
    }
    return row;
  };
}

function slotReader(slot: Slot, delimiter: string, options: CsvOptions): ReadSlot {
  const readCell = cellReader(slot, delimiter, options);
  if (!slot.parts) return readCell;
  const readers = new Map(
    [...slot.parts.values()].map((parts) => [parts, parts.map((part) => slotReader(part, delimiter, options))]),
  );
  const mayBeAbsent = slot.shape.optional || slot.shape.nullable;

  return (row) => {
    if (slot.column !== NO_COLUMN && !isBlank(row.cells[slot.column])) return readCell(row);
    if (mayBeAbsent && row.isBlankAt(slot)) return slot.blank;
    const parts = row.partsOf(slot);
    const read = readers.get(parts)!;
    const data: Entries = {};
    for (let index = 0; index < parts.length; index++) {
      const value = read[index](row);
      if (value !== undefined) put(data, parts[index].key, value);
    }
    return data;
  };
}

function cellReader({ shape, column, path, blank }: Slot, delimiter: string, options: CsvOptions): ReadSlot {
  const respell = respellerOf(shape, delimiter, options);
  const isJson = mayBeJson(shape);
  const keepsSpaces = holdsEmptyText(shape);

  return (row) => {
    const cell = row.cells[column];
    if (keepsSpaces ? !cell : isBlank(cell)) return blank;
    if (shape.nullable && cell === NULL) return null;
    const unescaped = unescapeCell(cell, shape.nullable);
    const text = respell ? respell(unescaped) : unescaped;
    if (typeof text === 'string') return isJson ? fromText(text, shape) : text;
    if (typeof text !== 'object') return text;
    (row.issues ??= []).push(row.locate({ ...text, path }));
    return undefined;
  };
}
