import { parseDate } from '../dates/parse.js';
import { holdsOf } from '../plans/inspect.js';
import type { Plan } from '../plans/plan.js';
import { isObject, isPlain, tagOf } from '../values/inspect.js';
import { booleanFrom, isDecimal, numberFrom } from '../values/text.js';

/** Gives `undefined` where something would be guessed or lost. */
type Coercions = Partial<Record<Plan['kind'], (value: unknown) => unknown>>;

const toNumber = (value: unknown): unknown => (typeof value === 'string' ? numberFrom(value) : undefined);

/** What `coerce` makes of the wire's value for each scalar. */
export const COERCIONS: Coercions = {
  string: (value) => (Number.isFinite(value) || typeof value === 'bigint' ? String(value) : undefined),
  number: toNumber,
  integer: toNumber,
  boolean: (value) => {
    if (value === 1 || value === '1' || value === 0 || value === '0') return +value === 1;
    return typeof value === 'string' ? booleanFrom(value) : undefined;
  },
};

/** The digits of a number in any of the forms that database drivers give: text, a bigint, or a decimal's instance. */
function digitsOf(value: unknown): string | undefined {
  const isNumeric = ['string', 'number', 'bigint'].includes(typeof value) || (isObject(value) && !isPlain(value));
  const text = isNumeric ? String(value) : '';
  return isDecimal(text) ? text : undefined;
}

const rowToNumber = (value: unknown): unknown => (typeof value === 'number' ? undefined : toNumber(digitsOf(value)));

/** What `coerce` makes of the program's value, such as a column of a row, before it is written. */
export const ROW_COERCIONS: Coercions = {
  string: (value) =>
    typeof value === 'string' || (isObject(value) && hasTextAsJson(value)) ? undefined : digitsOf(value),
  number: rowToNumber,
  integer: rowToNumber,
  boolean: (value) => COERCIONS.boolean!(typeof value === 'bigint' ? String(value) : value),
  bigint: (value) => {
    const digits = typeof value === 'number' && !Number.isSafeInteger(value) ? '' : (digitsOf(value) ?? '');
    return /^-?\d{1,1000}$/.test(digits) ? BigInt(digits) : undefined;
  },
  date: (value) => {
    const time = typeof value === 'string' ? parseDate(value) : NaN;
    return Number.isNaN(time) ? undefined : new Date(time);
  },
  url: (value) => (typeof value === 'string' && URL.canParse(value) ? new URL(value) : undefined),
  bytes: (value) => {
    if (tagOf(value) === 'ArrayBuffer') return new Uint8Array(value as ArrayBuffer);
    // The buffer of bson's `Binary` may be longer than its content.
    const isBinary = isObject(value) && value._bsontype === 'Binary' && !isPlain(value);
    return isBinary ? (value.buffer as Uint8Array).subarray(0, value.position as number) : undefined;
  },
};

/** The program's value as a plan that writes with `coerce` takes it. */
export function coercedFor(plan: Plan, value: unknown): unknown {
  return (plan.mode.coerces ? ROW_COERCIONS[holdsOf(plan)]?.(value) : undefined) ?? value;
}

function hasTextAsJson(value: { toJSON?: unknown }): boolean {
  return typeof value.toJSON === 'function' && typeof (value.toJSON as () => unknown)() === 'string';
}

/** What to ask for in place of text that spells no such value. */
export const SPELLINGS: Partial<Record<Plan['kind'], string>> = {
  number: 'a number such as 12.5, with no more digits than a double holds',
  integer: 'an integer, such as 12',
  boolean: 'true, false, 1 or 0',
};
