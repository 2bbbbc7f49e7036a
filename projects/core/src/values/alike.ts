import { isPlain, type Entries } from './inspect.js';

/** Whether two values are the same, or are plain data with the same contents. */
export function areAlike(a: unknown, b: unknown): boolean {
  if (a instanceof RegExp && b instanceof RegExp) return String(a) === String(b);
  if (a instanceof Date && b instanceof Date) return a.getTime() === b.getTime();
  const areContainers = Array.isArray(a) ? Array.isArray(b) : isPlain(a) && isPlain(b);
  if (a === b || !areContainers) return a === b;
  const [first, second] = [a as Entries, b as Entries];
  return Object.keys({ ...first, ...second }).every((key) => areAlike(first[key], second[key]));
}
