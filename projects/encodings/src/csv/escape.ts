// A leading apostrophe is how spreadsheets mark a cell as text. It is added only where a cell would otherwise be run as
// a formula or read as blank or null, or where it looks escaped already. So `'tis` stays as it is, both ways.
import type { CsvOptions } from './options.js';

const NEEDS_ESCAPE = /^'*(?:[\t\r]|\s*(?:[=+\-@＝＋－＠]|$))/;
const NEGATIVE_NUMBER = /^-\d+(?:[.,]\d+)?(?:e[+-]?\d+)?$/i;

/** How cells say what their text alone cannot. */
export interface Markers {
  /** How a cell says `null` where a blank one would mean something else. */
  readonly null?: string;
  escape(text: string, nullable?: boolean): string;
  unescape(cell: string, nullable?: boolean): string;
}

const MARKERS: Markers = {
  null: 'null',
  escape: (text, nullable) => (needsEscape(text, nullable) ? `'${text}` : text),
  unescape: (cell, nullable) => (cell[0] === "'" && needsEscape(cell.slice(1), nullable) ? cell.slice(1) : cell),
};
const NO_MARKERS: Markers = { escape: (text) => text, unescape: (cell) => cell };

export function markersOf({ markers = true }: CsvOptions): Markers {
  return markers ? MARKERS : NO_MARKERS;
}

function needsEscape(text: string, nullable?: boolean): boolean {
  return (NEEDS_ESCAPE.test(text) && !NEGATIVE_NUMBER.test(text)) || (!!nullable && /^'*null$/.test(text));
}

export function isBlank(cell: string): boolean {
  const first = cell.charCodeAt(0);
  return !(first > 0x20 && first < 0x7f) && !cell.trim();
}
