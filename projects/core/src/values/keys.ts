import type { Entries } from './inspect.js';

/** Reads a key that came from outside, for which `constructor` and `toString` are missing like any other. */
export function own<T>(record: Readonly<Record<string, T>> | undefined, key: string | null): T | undefined {
  return record && key !== null && Object.hasOwn(record, key) ? record[key] : undefined;
}

/** Writes a key that came from outside, for which `__proto__` is only data. */
export function put(record: Entries, key: string, value: unknown): void {
  if (key !== '__proto__') record[key] = value;
  else Object.defineProperty(record, key, { value, writable: true, enumerable: true, configurable: true });
}
