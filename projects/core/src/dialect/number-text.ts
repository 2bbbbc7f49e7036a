import type { TypeDescriptor } from '../declarations/type.js';
import { adviceFor } from '../scalars/advice.js';
import { spelling } from '../types/spelling.js';
import { numberFrom } from '../values/text.js';
import { patternFrom, sourceOf, type NumberPattern, type NumberTextOptions } from './number-pattern.js';

const MAX_LENGTH = 600;
const NEGATIVE = /[-\u2212(]/;

/**
 * A number that the wire has as text, without an exponent.
 *
 * @example
 * ```ts
 * const dollars = numberText({ prefix: '$', group: ',', scale: 2, negative: 'parentheses' }); // ($1,200.50)
 * const euros = numberText({ decimal: ',', group: '.', scale: 2, suffix: ' €' }); // -10,22 €
 * ```
 */
export function numberText(options: NumberTextOptions = {}): TypeDescriptor<number> {
  const pattern = patternFrom(options);
  const source = sourceOf(pattern);
  const matcher = new RegExp(source);
  const example = spell(
    pattern,
    true,
    '1234',
    pattern.scale === undefined ? '5' : '5'.padEnd(pattern.scale, '0').slice(0, pattern.scale),
  );
  const expected = `a number such as ${example}`;

  return spelling<number>({
    name: 'number',
    holds: 'number',
    schema: { type: 'string', pattern: source },
    read(data, run) {
      if (typeof data !== 'string') return run.mismatch(`text with ${expected}`, data);
      if (data.length > MAX_LENGTH || !matcher.test(data))
        return run.report('invalid_value', `Expected ${expected}.${adviceFor('leaf', data, run)}`);
      const number = numberFrom(digitsIn(data, pattern.decimal));
      if (number === undefined) return run.report('imprecise', 'This number has more digits than a double holds.');
      return number && NEGATIVE.test(data) ? -number : number;
    },
    write(value, run) {
      const parts = partsOf(Math.abs(value), pattern.scale);
      if (!parts)
        return run.report('imprecise', `Expected at most ${pattern.scale} digits in the fraction. Round it first.`);
      const [whole, fraction] = parts;
      return spell(pattern, value < 0 && /[1-9]/.test(whole + fraction), whole, fraction);
    },
  });
}

/** The digits of well-formed text, with a point before the fraction. The marks around them may hold a decimal too. */
function digitsIn(text: string, decimal: string): string {
  let digits = '';
  for (let at = 0; at < text.length; at++) {
    if (!isDigit(text, at)) continue;
    const startsFraction = at >= decimal.length && text.startsWith(decimal, at - decimal.length);
    digits += startsFraction ? `.${text[at]}` : text[at];
  }
  return digits;
}

function isDigit(text: string, at: number): boolean {
  const code = text.charCodeAt(at);
  return code >= 48 && code <= 57;
}

/** The digits before and after the point, or nothing if the fraction is longer than the scale allows. */
function partsOf(magnitude: number, scale: number | undefined): [whole: string, fraction: string] | undefined {
  const text = withoutExponent(magnitude);
  const point = text.indexOf('.');
  const whole = point < 0 ? text : text.slice(0, point);
  const fraction = point < 0 ? '' : text.slice(point + 1);
  if (scale === undefined || fraction.length <= scale) return [whole, fraction.padEnd(scale ?? 0, '0')];
  const rounded = magnitude.toFixed(scale);
  // Noise, as in 0.1 + 0.2, is a long tail of digits that is tiny beside the last digit that counts.
  const isLong = (whole + fraction).replace(/^0+/, '').length >= 12;
  const tolerance = Math.max(10 ** -(scale + 6), magnitude * 2 * Number.EPSILON);
  if (!isLong || Math.abs(magnitude - Number(rounded)) > tolerance) return undefined;
  return partsOf(Number(rounded), scale);
}

function withoutExponent(magnitude: number): string {
  const text = String(magnitude);
  if (!text.includes('e')) return text;
  const [mantissa, exponent] = text.split('e');
  const digits = mantissa.replace('.', '');
  const point = Number(exponent) + 1;
  return point > 0 ? digits.padEnd(point, '0') : `0.${'0'.repeat(-point)}${digits}`;
}

function spell(pattern: NumberPattern, isNegative: boolean, whole: string, fraction: string): string {
  const { decimal, group, prefix, suffix, negative, plus } = pattern;
  let grouped = whole;
  for (let at = group ? whole.length - 3 : 0; at > 0; at -= 3)
    grouped = grouped.slice(0, at) + group + grouped.slice(at);
  const text = prefix + grouped + (fraction && decimal + fraction) + suffix;
  if (negative === 'parentheses') return isNegative ? `(${text})` : text;
  const sign = isNegative ? '-' : plus ? '+' : '';
  return negative === 'minus' ? sign + text : text + sign;
}
