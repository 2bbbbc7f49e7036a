import type { Run } from '../calls/run.js';
import type { TypeDescriptor } from '../declarations/type.js';
import { refuse } from '../errors/refuse.js';
import { MAX_BIGINT_DIGITS } from '../scalars/scalars.js';
import { spelling } from '../types/spelling.js';
import { Numeral } from '../values/numerals.js';

const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;

/** A bigint that JSON text has as a number without quotes, digit for digit. */
export function bareNumber(type: BigIntConstructor): TypeDescriptor<bigint>;
/** A number that JSON text has without quotes, and the program as its digits, for a decimal library. */
export function bareNumber(type: StringConstructor): TypeDescriptor<string>;
export function bareNumber(type: BigIntConstructor | StringConstructor): TypeDescriptor {
  if (type === BigInt) {
    return spelling<bigint>({
      name: 'bigint',
      holds: 'bigint',
      schema: { type: 'integer' },
      takesDigits: true,
      read(data, run, coerces) {
        if (Number.isSafeInteger(data) && data !== 0) return BigInt(data as number);
        const digits = digitsOf(data, run, coerces);
        if (digits === undefined) return undefined;
        return /^-?\d+$/.test(digits) ? BigInt(digits) : run.report('invalid_value', 'Expected an integer.');
      },
      write(value, run) {
        const number = Number(value);
        return Number.isSafeInteger(number) ? number : bare(String(value), run);
      },
    });
  }
  if (type !== String) refuse('bareNumber', 'takes BigInt or String.');
  return spelling<string>({
    name: 'string',
    holds: 'string',
    schema: { type: 'number' },
    takesDigits: true,
    read: digitsOf,
    write: (digits, run) =>
      isNumeral(digits)
        ? bare(digits, run)
        : run.report('invalid_value', 'Expected the digits of a number, such as 12.50.'),
  });
}

function isNumeral(text: string): boolean {
  return text.length <= MAX_BIGINT_DIGITS + 1 && JSON_NUMBER.test(text);
}

/** Whether plain data can have these digits as a number: it prints as they are, and cannot have been rounded. */
function fitsNumber(digits: string): boolean {
  const number = Number(digits);
  return String(number) === digits && Math.abs(number) <= Number.MAX_SAFE_INTEGER;
}

/** Outside JSON text, digits that no number can hold travel as text. */
function bare(digits: string, run: Run): unknown {
  if (fitsNumber(digits)) return Number(digits);
  return run.takesNumerals ? run.numeral(new Numeral(digits)) : digits;
}

function digitsOf(data: unknown, run: Run, coerces: boolean): string | undefined {
  if (Object.is(data, -0)) return '-0';
  if (typeof data === 'number' && Number.isFinite(data)) {
    if (fitsNumber(String(data))) return String(data);
    return run.report('imprecise', 'This number may have been rounded. Read the text with decode().');
  }
  const isText = typeof data === 'string' && (coerces || !fitsNumber(data));
  const digits = data instanceof Numeral ? data.digits : isText || typeof data === 'bigint' ? String(data) : undefined;
  if (digits === undefined) return run.mismatch('a number', data);
  return isNumeral(digits) ? digits : run.report('invalid_value', 'Expected a number of at most 1,000 digits.');
}
