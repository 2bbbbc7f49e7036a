import { isPlain, tagOf } from '../../../core/src/values/inspect.js';

const SCALARS = new Set(['string', 'number', 'bigint', 'boolean', 'undefined']);
const MAX_DEPTH = 16;

/**
 * A digest that is equal only for equal data. There is none for what holds a function or an instance, since those can
 * differ in ways that do not show.
 */
export async function digestOf(data: unknown): Promise<string | undefined> {
  const text = spell(data, 0);
  if (text === undefined) return undefined;
  return Buffer.from(await crypto.subtle.digest('SHA-256', Buffer.from(text))).toString('base64url');
}

function spell(value: unknown, depth: number): string | undefined {
  if (value === null || SCALARS.has(typeof value)) return typeof value + JSON.stringify(String(value));
  const parts = depth < MAX_DEPTH ? partsOf(value) : undefined;
  if (!parts) return undefined;
  let text = '';
  for (const part of parts) {
    const spelt = spell(part, depth + 1);
    if (spelt === undefined) return undefined;
    text += spelt;
  }
  return `${tagOf(value)}(${text})`;
}

function partsOf(value: unknown): Iterable<unknown> | undefined {
  if (isPlain(value)) return Reflect.ownKeys(value).flatMap((key): unknown[] => [key, Reflect.get(value, key)]);
  switch (tagOf(value)) {
    case 'Array':
    case 'Set':
    case 'Map':
      return value as Iterable<unknown>;
    case 'Date':
      return [(value as Date).getTime()];
    default:
      return undefined;
  }
}
