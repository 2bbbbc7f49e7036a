import { isPlain } from './inspect.js';
import { Numeral } from './numerals.js';

/**
 * `JSON.stringify` for plain data, except that `-0` keeps its sign and a `Numeral` its digits. It is slower, so it
 * serves only data that has one of them.
 */
export function stringifySigned(data: unknown): string {
  if (Array.isArray(data)) return `[${data.map(stringifySigned).join()}]`;
  if (data instanceof Numeral) return data.digits;
  if (!isPlain(data)) return Object.is(data, -0) ? '-0' : JSON.stringify(data);
  const members = Object.entries(data).map(([key, value]) => `${JSON.stringify(key)}:${stringifySigned(value)}`);
  return `{${members.join()}}`;
}
