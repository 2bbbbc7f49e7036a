/** A copy of an array or set. Anything else stands alone, so the group `'administrator'` never matches `'admin'`. */
export function listOf<T>(value: T | readonly T[] | ReadonlySet<T> | undefined): T[] {
  if (value === undefined) return [];
  return Array.isArray(value) || value instanceof Set ? [...(value as Iterable<T>)] : [value as T];
}
