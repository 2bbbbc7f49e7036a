import { isObject, isPlain, type Entries } from './inspect.js';
import { put } from './keys.js';

/** A deep copy. An instance of a class is shared, as only its maker can remake it, unless `copyInstance` knows how. */
export function copy(
  value: unknown,
  copyInstance?: (instance: Entries) => unknown,
  copies?: Map<object, Entries>,
): unknown {
  if (typeof value !== 'object') return value;
  const inner = (item: unknown): unknown => copy(item, copyInstance, copies);
  if (Array.isArray(value)) return value.map(inner);
  if (isPlain(value)) {
    // Rows may point back at each other.
    const known = (copies ??= new Map<object, Entries>()).get(value);
    if (known) return known;
    const result: Entries = {};
    copies.set(value, result);
    for (const key of Object.keys(value)) put(result, key, inner(value[key]));
    return result;
  }
  if (value instanceof Date) return new Date(value);
  if (value instanceof URL) return new URL(value);
  if (value instanceof Uint8Array) return Uint8Array.prototype.slice.call(value);
  if (value instanceof Map) return new Map([...value].map(([key, item]) => [key, inner(item)]));
  if (value instanceof Set) return new Set([...value].map(inner));
  return copyInstance && isObject(value) ? copyInstance(value) : value;
}
