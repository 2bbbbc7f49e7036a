import { isPlain } from './inspect.js';

/** Instances must not share a default such as `[]`. An instance of a class is shared, as only a factory can remake it. */
export function copy(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(copy);
  if (isPlain(value)) return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copy(item)]));
  if (value instanceof Date) return new Date(value);
  if (value instanceof URL) return new URL(value);
  if (value instanceof Uint8Array) return Uint8Array.prototype.slice.call(value);
  if (value instanceof Map) return new Map(value);
  return value instanceof Set ? new Set(value) : value;
}
