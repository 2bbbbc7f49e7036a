import { MAX_BIGINT_DIGITS } from '../closures/scalars.js';
import type { Entries } from '../values/inspect.js';
import { put } from '../values/keys.js';
import { syntaxError } from './syntax.js';

/** `JSON.parse`, except that an integer beyond 2^53 comes as a bigint, and a mistake as a `SerializationError`. */
export function parseJson(text: string): unknown {
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch {
    throw syntaxError(text);
  }
  if (!/\d{16}/.test(text)) return data;
  const quoted = quoteLargeIntegers(text);
  return quoted.length === text.length ? data : restoreIntegers(data, JSON.parse(quoted));
}

function quoteLargeIntegers(json: string): string {
  let inString = false;
  return json.replace(/\\.|"|-?\d[\d.eE+-]{15,}/g, (token) => {
    if (token === '"') inString = !inString;
    const digits = token.replace('-', '');
    const isLarge =
      !inString && digits.length <= MAX_BIGINT_DIGITS && /^\d+$/.test(digits) && !Number.isSafeInteger(+digits);
    return isLarge ? `"${token}"` : token;
  });
}

/** Where one reading has a number and the other a string, the string is that number's digits. No input can fake that. */
function restoreIntegers(rounded: unknown, quoted: unknown): unknown {
  const root = { value: rounded };
  const pending: [Entries, Entries][] = [[root, { value: quoted }]];
  for (const [target, digits] of pending) {
    for (const key of Object.keys(target)) {
      const value = target[key];
      if (typeof value !== typeof digits[key]) put(target, key, BigInt(digits[key] as string));
      else if (typeof value === 'object' && value) pending.push([value as Entries, digits[key] as Entries]);
    }
  }
  return root.value;
}
