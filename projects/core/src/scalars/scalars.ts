import type { Convert, Run } from '../calls/run.js';
import { formatDate } from '../dates/format.js';
import { ISO_DATE, parseDate, type Zone } from '../dates/parse.js';
import { declarationOf } from '../declarations/declaration.js';
import { scalarTypeOf, type ScalarKind } from '../declarations/scalar-types.js';
import type { Mode } from '../plans/mode.js';
import type { Plan, ScalarPlan } from '../plans/plan.js';
import { fromBase64, toBase64 } from '../values/base64.js';
import { classOf, isObject, isPlain, tagOf } from '../values/inspect.js';
import { adviceFor } from './advice.js';
import { COERCIONS, ROW_COERCIONS, SPELLINGS } from './coercion.js';

type ConvertScalar = (value: unknown, run: Run) => unknown;

/** Reading and printing a bigint take more than linear time. */
export const MAX_BIGINT_DIGITS = 1000;
const GREATEST_BIGINT = 10n ** 1000n - 1n;
const LEAST_BIGINT = -GREATEST_BIGINT;

const PRIMITIVES = ['string', 'number', 'boolean', 'bigint'];

/** An instance of an undeclared class, such as an `ObjectId`, counts as the scalar that its `toJSON` gives. */
export function unwrapScalar(value: unknown): unknown {
  if (!isObject(value) || typeof value.toJSON !== 'function' || isPlain(value)) return value;
  if (scalarTypeOf(value) || declarationOf(classOf(value))) return value;
  const json = (value.toJSON as () => unknown)();
  return PRIMITIVES.includes(typeof json) ? json : value;
}

/** The integer in a `Long`, which is how gRPC hands over an int64. Its package marks them, and no plain data is one. */
function unwrapLong(value: unknown): unknown {
  if (!isObject(value) || value.__isLong__ !== true || isPlain(value)) return value;
  const integer = BigInt((value as { toString(): string }).toString());
  return Number.isSafeInteger(Number(integer)) ? Number(integer) : integer;
}

const checkString: ConvertScalar = (value, run) =>
  typeof value === 'string' ? value : run.mismatch('a string', value);

const checkBoolean: ConvertScalar = (value, run) =>
  typeof value === 'boolean' ? value : run.mismatch('a boolean', value);

const readBoolean: ConvertScalar = (value, run) =>
  typeof value === 'boolean' ? value : run.mismatch('a boolean', value, adviceFor('boolean', value, run));

const checkNumber: ConvertScalar = (value, run) => {
  if (typeof value !== 'number') return run.mismatch('a number', value);
  if (Object.is(value, -0)) run.needsExactText = true;
  return Number.isFinite(value) ? value : run.report('invalid_value', 'Expected a finite number.');
};

/** A decoder hands over each integer beyond 2^53 as a bigint. It is a number if a double keeps its digits. */
export const readNumber = (data: unknown, run: Run): unknown => {
  const value = unwrapLong(data);
  if (typeof value === 'string') return run.mismatch('a number', value, adviceFor('number', value, run));
  if (typeof value !== 'bigint' || Number.isSafeInteger(Number(value))) return checkNumber(value, run);
  const number = Number(value);
  return Number.isFinite(number) && (String(number) === String(value) || BigInt(number) === value)
    ? number
    : run.report('imprecise', 'This integer is too large for a number to hold exactly. Declare it as BigInt.');
};

const checkInteger: ConvertScalar = (value, run) => {
  if (Number.isSafeInteger(value)) return checkNumber(value, run);
  const isNumeric = typeof value === 'number' || typeof value === 'bigint';
  return isNumeric ? run.report('invalid_value', 'Expected a safe integer.') : run.mismatch('an integer', value);
};

const readInteger: ConvertScalar = (value, run) =>
  typeof value === 'string'
    ? run.mismatch('an integer', value, adviceFor('number', value, run))
    : checkInteger(unwrapLong(value), run);

export function checkBigInt(value: unknown, run: Run): bigint | undefined {
  if (typeof value !== 'bigint') return run.mismatch('a bigint', value);
  return value <= GREATEST_BIGINT && value >= LEAST_BIGINT
    ? value
    : run.report('too_big', 'Expected at most 1,000 digits.');
}

const readBigInt: ConvertScalar = (data, run) => {
  const value = unwrapLong(data);
  if (typeof value !== 'string' && typeof value !== 'number') return checkBigInt(value, run);
  if (typeof value === 'string' ? /^-?\d{1,1000}$/.test(value) : Number.isSafeInteger(value)) return BigInt(value);
  return Number.isInteger(value)
    ? run.report(
        'imprecise',
        'This integer may have been rounded. Send it as a string, or read the text with decode().',
      )
    : run.report('invalid_value', 'Expected an integer of at most 1,000 digits.');
};

/** The epoch milliseconds of a valid `Date`. */
export function timeOf(value: unknown, run: Run): number | undefined {
  if (!(value instanceof Date) && tagOf(value) !== 'Date') return run.mismatch('a date', value);
  const time = (value as Date).getTime();
  return Number.isNaN(time) ? run.report('invalid_value', 'Expected a valid date.') : time;
}

export function readDate(value: unknown, run: Run, zone?: Zone): Date | undefined {
  if (typeof value === 'number') return run.mismatch('a date', value, adviceFor('date', value, run));
  const time = typeof value === 'string' ? parseDate(value, zone) : timeOf(value, run);
  if (time === undefined) return undefined;
  return Number.isNaN(time) ? run.report('invalid_value', faultOfDate(value as string, run)) : new Date(time);
}

function faultOfDate(text: string, run: Run): string {
  const examples = 'such as 2024-01-31 or 2024-01-31T12:00:00Z.';
  if (!Number.isNaN(parseDate(text, 'utc'))) {
    return "This time has no offset. Add one, or declare dateMapper(DateFormat.DateTime, { zone: 'utc' }).";
  }
  if (ISO_DATE.test(text) && !text.startsWith('0000-00')) return `Expected a date that exists, ${examples}`;
  return `Expected a date in the spelling of ISO 8601, ${examples}${adviceFor('date', text, run)}`;
}

export function writeDate(value: unknown, run: Run): string | undefined {
  const time = timeOf(value, run);
  return time === undefined ? time : formatDate(time);
}

const readUrl: ConvertScalar = (value, run) => {
  if (typeof value !== 'string') return run.mismatch('a URL', value);
  try {
    return new URL(value);
  } catch {
    return run.report('invalid_value', 'Expected an absolute URL.');
  }
};

const writeUrl: ConvertScalar = (value, run) =>
  value instanceof URL || tagOf(value) === 'URL' ? (value as URL).href : run.mismatch('a URL', value);

const readBytes: ConvertScalar = (value, run) => {
  if (typeof value !== 'string' && tagOf(value) === 'Uint8Array') return new Uint8Array(value as Uint8Array);
  if (typeof value !== 'string') return run.mismatch('base64 text', value);
  return fromBase64(value) ?? run.report('invalid_value', 'Expected base64.');
};

const writeBytes: ConvertScalar = (value, run) =>
  tagOf(value) === 'Uint8Array' ? toBase64(value as Uint8Array) : run.mismatch('a Uint8Array', value);

const CONVERTERS: Record<ScalarKind, readonly [read: ConvertScalar, write: ConvertScalar]> = {
  string: [checkString, (value, run) => checkString(unwrapScalar(value), run)],
  number: [readNumber, (value, run) => checkNumber(unwrapScalar(value), run)],
  integer: [readInteger, (value, run) => checkInteger(unwrapScalar(value), run)],
  boolean: [readBoolean, (value, run) => checkBoolean(unwrapScalar(value), run)],
  bigint: [readBigInt, (value, run) => checkBigInt(unwrapScalar(value), run)?.toString()],
  date: [(value, run) => readDate(value, run), writeDate],
  url: [readUrl, writeUrl],
  bytes: [readBytes, writeBytes],
};

export function scalarConverter({ kind, mode }: ScalarPlan): Convert {
  const [read, write] = CONVERTERS[kind];
  const coerce = mode.coerces ? (mode.writes ? ROW_COERCIONS : COERCIONS)[kind] : undefined;
  if (!coerce) return mode.writes ? write : read;
  if (mode.writes) return (value, run) => write(coerce(value) ?? value, run);
  return (value, run) => {
    const coerced = coerce(value) ?? value;
    if (typeof coerced !== 'string' || kind === 'string') return read(coerced, run);
    const advice = adviceFor(kind === 'integer' ? 'number' : kind, value, run);
    return run.report('invalid_type', `Expected ${SPELLINGS[kind]}.${advice}`);
  };
}

/**
 * Gives the program's value if it is of a scalar kind, for a type that spells it otherwise than the built-in one does.
 * A value of any other kind passes as it is.
 */
export function holderOf(kind: Plan['kind'], mode: Mode): Convert {
  const write = Object.hasOwn(CONVERTERS, kind) ? CONVERTERS[kind as ScalarKind][1] : undefined;
  const coerce = mode.coerces ? ROW_COERCIONS[kind] : undefined;
  if (!write) return (value) => value;
  const check = kind === 'date' ? timeOf : kind === 'bigint' ? checkBigInt : write;
  return (given, run) => {
    const coerced = coerce?.(given) ?? given;
    const value = coerced instanceof Date ? coerced : unwrapScalar(coerced);
    const checked = check(value, run);
    return checked === undefined ? checked : value;
  };
}
