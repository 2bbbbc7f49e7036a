import type { Entries } from './inspect.js';
import { put } from './keys.js';

const FAR_INDEX = 2 ** 30;

/** Whether an engine would take a key for an index of a short array. */
export function isNearIndex(key: string): boolean {
  return key.charCodeAt(0) < 58 && /^\d{1,4}$/.test(key);
}

/**
 * `put`, for input that may hold a great many objects. Given the key `999`, V8 makes room for all the indexes before it,
 * which takes 12 kB. It does not do so in an object that has once had a far index.
 */
export function putSparsely(record: Entries, key: string, value: unknown): void {
  if (isNearIndex(key) && !(FAR_INDEX in record)) {
    record[FAR_INDEX] = 0;
    delete record[FAR_INDEX];
  }
  put(record, key, value);
}
