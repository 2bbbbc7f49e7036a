/** A copy of an array or set. Anything else stands alone, so the group `'administrator'` never matches `'admin'`. */
export function listOf<T>(value: T | readonly T[] | ReadonlySet<T> | undefined): T[] {
  if (value === undefined) return [];
  return Array.isArray(value) || value instanceof Set ? [...(value as Iterable<T>)] : [value as T];
}

/** Appends an item to the list under a key, and starts that list if there is none. */
export function addTo<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}
