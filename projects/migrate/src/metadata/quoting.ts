// An issue never holds the input, which may be a secret. A message that a function makes could hold it in any spelling.
import type { ValidationArguments } from 'class-validator';
import { isObject, tagOf } from '../../../core/src/values/inspect.js';

const MAX_DEPTH = 4;

/** Whether a message gives the input away: it has the value in it, or comes out otherwise for other input of that shape. */
export function revealsInput(
  message: string,
  word: (args: ValidationArguments) => unknown,
  args: ValidationArguments,
): boolean {
  if (quotes(message, args.value)) return true;
  try {
    return (
      message !==
      word({
        ...args,
        value: disguised(args.value, 1),
        get object() {
          return disguised(args.object, 0) as object;
        },
      })
    );
  } catch {
    return true;
  }
}

/** A short text is part of too many words, so it counts only where it stands alone. */
function quotes(message: string, value: unknown): boolean {
  if (Array.isArray(value)) return value.some((item) => quotes(message, item));
  if (typeof value !== 'string' && typeof value !== 'number') return false;
  const text = String(value);
  return text.length > 3 ? message.includes(text) : !!text && message.split(/[\s'"(),:]/).includes(text);
}

/** Other letters and digits in the same places, so that a message which goes by length or by kind stays as it is. */
function disguised(value: unknown, depth: number): unknown {
  if (typeof value === 'string') return value.replace(/[\p{L}\p{N}]/gu, otherThan);
  if (typeof value === 'number') return Number(String(value).replace(/\d/g, otherThan));
  if (typeof value !== 'object' || value === null) return value;
  if (depth > MAX_DEPTH) return undefined;
  if (value instanceof Date) return new Date(value.getTime() + 400 * 86_400_000 + 3_661_001);
  if (Array.isArray(value)) return value.map((item) => disguised(item, depth + 1));
  if (!isObject(value) || tagOf(value) !== 'Object') return undefined;
  const copy = Object.fromEntries(Object.entries(value).map(([key, part]) => [key, disguised(part, depth + 1)]));
  return Object.setPrototypeOf(copy, Object.getPrototypeOf(value) as object | null);
}

function otherThan(character: string): string {
  const [first, second] = /\d/.test(character) ? '12' : /\p{Lu}/u.test(character) ? 'AB' : 'ab';
  return character === first ? second : first;
}
