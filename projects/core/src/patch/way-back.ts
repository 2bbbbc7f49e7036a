import type { Entries } from '../values/inspect.js';
import { put } from '../values/keys.js';

/** A function that will put a property back as it is now. */
export function wayBackFor(target: Entries, property: string): () => unknown {
  const own = Object.getOwnPropertyDescriptor(target, property);
  const isInherited = !own && property in target && !(property in Object.prototype);
  const old = target[property];
  if (!isInherited && !own?.set) return () => (own ? put(target, property, old) : delete target[property]);

  // A setter may hash its value, and a getter mask it, so setting the old value again is the last resort.
  const before = valuesOf(target);
  return () => {
    if (restore(target, before) && Object.is(target[property], old)) return;
    target[property] = old;
    restore(target, before);
  };
}

/** An object's own properties, without those that are accessors. */
function valuesOf(target: Entries): Map<PropertyKey, unknown> {
  const keys = Reflect.ownKeys(target).filter((key) => Object.getOwnPropertyDescriptor(target, key)!.writable);
  return new Map(keys.map((key) => [key, target[key as string]]));
}

/** Returns whether anything had changed. */
function restore(target: Entries, before: ReadonlyMap<PropertyKey, unknown>): boolean {
  const now = valuesOf(target);
  const changed = [...new Set([...before.keys(), ...now.keys()])].filter(
    (key) => before.has(key) !== now.has(key) || !Object.is(before.get(key), now.get(key)),
  );
  for (const key of changed) {
    if (before.has(key)) put(target, key as string, before.get(key));
    else delete target[key as string];
  }
  return changed.length > 0;
}
