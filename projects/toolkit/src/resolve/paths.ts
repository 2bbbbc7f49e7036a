import { refuse } from '../../../core/src/errors/refuse.js';
import { isPlain, type Entries } from '../../../core/src/values/inspect.js';
import { own, put } from '../../../core/src/values/keys.js';

export type Path = readonly string[];

export function parsePath(where: string, path: string): Path {
  const keys = typeof path === 'string' ? path.split('.') : [''];
  if (keys.includes('')) refuse(where, "takes a property or a dotted path, as in 'address.city'.");
  return keys;
}

/** The value at a path, through objects, their getters and arrays. */
export function readPath(source: unknown, path: Path): unknown {
  return path.reduce(propertyOf, source);
}

/** Sets the value at a path, and makes the objects that are missing on the way. */
export function writePath(target: object, [key, ...rest]: Path, value: unknown): void {
  if (!rest.length) return put(target as Entries, key, value);
  const held = propertyOf(target, key);
  const child = writable(held);
  writePath(child, rest, value);
  if (child !== held) put(target as Entries, key, child);
}

/** What every object inherits, such as `__proto__` and `constructor`, counts only as an own key. */
function propertyOf(holder: unknown, key: string): unknown {
  if (typeof holder !== 'object' || holder === null) return undefined;
  return key in Object.prototype ? own(holder as Entries, key) : (holder as Entries)[key];
}

/** Plain data is copied, since an earlier resolver may have taken it straight from the input. */
function writable(held: unknown): object {
  if (Array.isArray(held)) return (held as unknown[]).slice();
  if (isPlain(held)) return { ...held };
  return typeof held === 'object' && held !== null ? held : {};
}
