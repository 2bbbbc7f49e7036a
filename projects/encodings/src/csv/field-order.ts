import { refuse } from '../../../core/src/errors/refuse.js';
import type { ModelPlan, Plan } from '../../../core/src/internal.js';
import { own } from '../../../core/src/values/keys.js';
import { malformed } from '../shape/refusal.js';
import type { Shape } from '../shape/shape.js';
import { modelsOf } from '../text/remnants.js';
import { renamedColumns } from './alias-columns.js';
import { markersOf } from './escape.js';
import { HeaderColumns } from './header-columns.js';
import { SEARCHED_ROWS, type Header, type HeaderSource } from './header.js';
import type { Slot } from './layout.js';
import { DELIMITERS, type CsvOptions } from './options.js';
import { preambleOf } from './preamble.js';
import { WrittenColumns } from './written-columns.js';

/** Stands in for the header of a file that has none: its columns are the fields, in order. */
export class FieldOrder implements HeaderSource {
  best?: Header;
  readonly #columns: HeaderColumns;

  constructor(
    shape: Shape,
    private readonly options: CsvOptions,
  ) {
    const { row, names } = new WrittenColumns(shape, [], markersOf(options));
    checkClosed(row);
    const aliases = renamedColumns(row);
    const ownNames = names.filter((_, column) => !aliases.has(column));
    this.#columns = new HeaderColumns(ownNames, shape, { lookups: Infinity });
  }

  /** Only the delimiter is left to find. */
  find(text: string, isLast: boolean): Header | undefined {
    const { start, newline, delimiter: stated = this.options.delimiter } = preambleOf(text, isLast);
    const lines = text
      .slice(start)
      .replace(/"[^"]*(?:"|$)/g, '')
      .split(newline, SEARCHED_ROWS + 1);
    if (!isLast) lines.pop();
    const delimiter = stated ?? delimiterOf(lines, this.#columns.names.length);
    this.best = {
      dialect: { delimiter: delimiter ?? ',', newline },
      columns: this.#columns,
      hasSpaces: false,
      end: start,
    };
    const isSettled = isLast || lines.length >= SEARCHED_ROWS || (delimiter && lines.length);
    return isSettled ? this.best : undefined;
  }
}

/** Keys that no field declares have no place in the order. */
export function checkClosed({ shape, parts }: Slot): void {
  if (parts && shape.rest)
    refuse(
      'csv({ header: false })',
      "needs a model's fields as columns. Object, recordOf and expose: 'all' need a header.",
    );
}

/** For each field that has a column in some view, in their order, whether it is in this one. */
export function presenceOfFields(
  plan: Plan | undefined,
  format: string | null,
  seen = new Set<ModelPlan>(),
): boolean[] {
  return modelsOf(plan).flatMap((model) => {
    if (seen.has(model)) return [];
    seen.add(model);
    return [...model.declaration.fields].flatMap(([property, { exclude, formats }]) => {
      if (exclude || own(formats, format)?.exclude) return [];
      const field = model.fields.find(({ declaration }) => declaration.property === property);
      return field ? [true, ...presenceOfFields(field.plan, format, seen)] : [false];
    });
  });
}

/** The first line that has enough of any delimiter tells which it is. The lines come without what stood in quotes. */
function delimiterOf(lines: readonly string[], width: number): string | undefined {
  for (const line of lines) {
    if (width === 1 && line.trim()) return ',';
    const fitting = DELIMITERS.filter((delimiter) => line.split(delimiter, width + 1).length >= Math.max(width, 2));
    if (fitting.length === 1) return fitting[0];
    if (fitting.length) {
      const message = 'Without a header, more than one delimiter fits this file. Set the delimiter option.';
      throw malformed(message, { line: 1 }, 'ambiguous');
    }
  }
  return undefined;
}
