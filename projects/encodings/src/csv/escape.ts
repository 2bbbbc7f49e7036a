// A leading apostrophe is how spreadsheets mark a cell as text. It is added only where a cell would otherwise be run as
// a formula or read as blank or null, or where it looks escaped already. So `'tis` stays as it is, both ways.

const NEEDS_ESCAPE = /^'*(?:[\t\r]|\s*(?:[=+\-@＝＋－＠]|$))/;
const NEGATIVE_NUMBER = /^-\d+(?:[.,]\d+)?(?:e[+-]?\d+)?$/i;

/** How a cell says `null` where a blank one would mean something else. */
export const NULL = 'null';

function needsEscape(text: string, nullable?: boolean): boolean {
  return (NEEDS_ESCAPE.test(text) && !NEGATIVE_NUMBER.test(text)) || (!!nullable && /^'*null$/.test(text));
}

export function escapeCell(text: string, nullable?: boolean): string {
  return needsEscape(text, nullable) ? `'${text}` : text;
}

export function unescapeCell(cell: string, nullable?: boolean): string {
  return cell[0] === "'" && needsEscape(cell.slice(1), nullable) ? cell.slice(1) : cell;
}

export function isBlank(cell: string): boolean {
  const first = cell.charCodeAt(0);
  return !(first > 0x20 && first < 0x7f) && !cell.trim();
}
