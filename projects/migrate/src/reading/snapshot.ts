import { tagOf, type Entries } from '../../../core/src/values/inspect.js';

/** A deep copy of what a patch can change in place: objects, lists and maps. `copies` has those that are made already. */
export function snapshotOf<T>(value: T, copies: Map<unknown, unknown>): T {
  if (copies.has(value)) return copies.get(value) as T;
  if (value instanceof Map) {
    const map = new Map<unknown, unknown>();
    copies.set(value, map);
    for (const [key, item] of value) map.set(key, snapshotOf(item, copies));
    return map as T;
  }
  const isList = Array.isArray(value);
  if (!isList && tagOf(value) !== 'Object') return value;
  const copy = (isList ? [] : Object.create(Object.getPrototypeOf(value) as object | null)) as Entries;
  copies.set(value, copy);
  for (const [key, item] of Object.entries(value as Entries)) {
    Object.defineProperty(copy, key, { value: snapshotOf(item, copies), enumerable: true, writable: true });
  }
  return copy as T;
}
