const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
export const ALWAYS_EXACT_DIGITS = 15;
const MAX_PRECISION = 100;

function digitsOf(text: string): string {
  return /[1-9](?:\d*[1-9])?/.exec(text.replace(/e.*|\D/gi, ''))?.[0] ?? '';
}

export function isDecimal(text: string): boolean {
  return DECIMAL.test(text);
}

/** Whether text is a few digits, perhaps with a minus and a point. Nearly every number is, and a double holds them all. */
function isShortDecimal(text: string): boolean {
  const first = text[0] === '-' ? 1 : 0;
  let point = -1;
  for (let at = first; at < text.length && at <= ALWAYS_EXACT_DIGITS; at++) {
    const code = text.charCodeAt(at);
    if (code === 46 && point < 0 && at > first) point = at;
    else if (code < 48 || code > 57) return false;
  }
  return text.length > first && text.length <= ALWAYS_EXACT_DIGITS;
}

/** The number that decimal text spells, unless a double would drop some of its digits. */
export function numberFrom(text: string): number | undefined {
  if (isShortDecimal(text)) return Number(text);
  if (text.length > 400 || !DECIMAL.test(text)) return undefined;
  const number = Number(text);
  if (!Number.isFinite(number)) return undefined;
  if (text.length <= ALWAYS_EXACT_DIGITS && number !== 0) return number;
  const digits = digitsOf(text);
  const rounded = number.toPrecision(Math.min(digits.length || 1, MAX_PRECISION));
  return digits === digitsOf(String(number)) || digits === digitsOf(rounded) ? number : undefined;
}

/** Whether the double that is nearest to decimal text prints with the same digits. */
export function keepsDigits(text: string): boolean {
  return digitsOf(text) === digitsOf(String(Number(text)));
}

export function booleanFrom(text: string): boolean | undefined {
  if (text === 'true' || text === 'false') return text === 'true';
  return /^(?:true|false)$/i.test(text) ? text.length === 4 : undefined;
}

/** The number or boolean that would be written as exactly this text, for a reader whose wire type is not known. */
export function literalFrom(text: string): number | boolean | undefined {
  const number = numberFrom(text);
  return number !== undefined && String(number) === text ? number : booleanFrom(text);
}
