import { isObject, isPlain, type Entries } from './inspect.js';

/** A deep copy. An instance of a class is shared, as only its maker can remake it, unless `copyInstance` knows how. */
export function copy(value: unknown, copyInstance?: (instance: Entries) => unknown): unknown {
  if (typeof value !== 'object') return value;
  const inner = (item: unknown): unknown => copy(item, copyInstance);
  if (Array.isArray(value)) return value.map(inner);
  if (isPlain(value)) return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, inner(item)]));
  if (value instanceof Date) return new Date(value);
  if (value instanceof URL) return new URL(value);
  if (value instanceof Uint8Array) return Uint8Array.prototype.slice.call(value);
  if (value instanceof Map) return new Map([...value].map(([key, item]) => [key, inner(item)]));
  if (value instanceof Set) return new Set([...value].map(inner));
  return copyInstance && isObject(value) ? copyInstance(value) : value;
}
