import { parseDate } from '../../../core/src/dates/parse.js';
import { booleanFrom, numberFrom } from '../../../core/src/values/text.js';
import type { Shape } from '../shape/shape.js';

/** Equal for what was read and what is written if the two are one value, as `27.00` and `27` are for a number. */
export function identityOf(value: unknown, { kind, plan, hook }: Shape): string | undefined {
  if (value === undefined) return undefined;
  // Where the type leaves it open, `1` and `'1'` are two values.
  if (typeof value === 'object' || kind === 'any') return exactly(value);
  const text = Object.is(value, -0) ? '-0' : `${value as string | number | boolean}`;
  if (plan?.kind === 'url' && !hook && URL.canParse(text)) return new URL(text).href;
  // Only the built-in types are known to read two spellings alike.
  const meaning = hook || plan?.kind === 'mapper' || plan?.kind === 'leaf' ? undefined : meaningOf(text, kind);
  return exactly(meaning ?? text);
}

export function isUnchanged(written: unknown, read: unknown, shape: Shape): boolean {
  return identityOf(written, shape) === identityOf(read, shape);
}

/** JSON text, in which no number can pass for a string or lose its sign. */
function exactly(value: unknown): string {
  return JSON.stringify(value, (_, part: unknown) => {
    if (typeof part === 'string') return `'${part}`;
    return typeof part === 'bigint' ? `${part}n` : Object.is(part, -0) ? '-0' : part;
  });
}

function meaningOf(text: string, kind: Shape['kind']): string | number | boolean | undefined {
  switch (kind) {
    case 'number':
      return numberFrom(text);
    case 'bigint':
      return /^[+-]?\d+$/.test(text) ? text.replace(/^\+?(-?)0*(?=\d)/, '$1') : undefined;
    case 'boolean':
      return text === '1' || text === '0' ? text === '1' : booleanFrom(text);
    case 'date':
      return parseDate(text) || undefined;
    default:
      return undefined;
  }
}
