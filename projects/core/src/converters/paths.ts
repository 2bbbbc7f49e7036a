import type { FieldPlan } from '../plans/plan.js';
import { isObject, type Entries } from '../values/inspect.js';
import { own, put } from '../values/keys.js';

/** The value at a wire path, if every key on the way is there. */
export function dig(data: Entries, path: readonly string[]): unknown {
  let value: unknown = data;
  for (const key of path) {
    if (!isObject(value)) return undefined;
    value = key in Object.prototype ? own(value, key) : value[key];
  }
  return value;
}

/** Puts a value at a wire path, and makes the objects on the way. */
export function placeAt(plain: Entries, path: readonly string[], value: unknown): void {
  const last = path.length - 1;
  for (let index = 0; index < last; index++) {
    if (!own(plain, path[index])) put(plain, path[index], {});
    plain = plain[path[index]] as Entries;
  }
  put(plain, path[last], value);
}

/** A copy of data with another value at a path. `undefined` removes the key, and the wrappers that held only that. */
export function withValueAt(data: Entries, [key, ...rest]: readonly string[], value: unknown): Entries {
  const result = { ...data };
  const inner = rest.length ? withValueAt(data[key] as Entries, rest, value) : value;
  if (inner === undefined || (rest.length && !Object.keys(inner as Entries).length)) delete result[key];
  else put(result, key, inner);
  return result;
}

/** The spelling under which a field was sent: its name, else the first alias that is there. */
export function sentPath({ path, aliases }: FieldPlan, data: Entries): readonly string[] {
  if (!aliases.length || dig(data, path) !== undefined) return path;
  return aliases.find((alias) => dig(data, alias) !== undefined) ?? path;
}

/** The start of a path, if something that has no keys stands in its way there. `null` counts as a missing key. */
export function obstacleOn(data: Entries, path: readonly string[]): readonly string[] | undefined {
  for (let length = 1; length < path.length; length++) {
    const value = dig(data, path.slice(0, length));
    if (value !== undefined && value !== null && !isObject(value)) return path.slice(0, length);
  }
  return undefined;
}

/** The key under which one plain property access finds a field in its source, if there is such a key. */
export function directKeyOf({ plan, property, path, aliases }: FieldPlan): string | undefined {
  if (!plan.mode.writes && (path.length !== 1 || aliases.length)) return undefined;
  const key = plan.mode.writes ? property : path[0];
  return key in Object.prototype ? undefined : key;
}
