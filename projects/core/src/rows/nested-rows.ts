import { behaviourOf } from '../calls/behaviour.js';
import { isBound, planOf } from '../calls/bound.js';
import { homeOfNested } from '../plans/home.js';
import { coreOf, holdsRows } from '../plans/inspect.js';
import type { Home, Plan } from '../plans/plan.js';
import { isObject, isPlain, isPromise, type Entries } from '../values/inspect.js';

/** What a value should be: of a type, or an instance of a callback's own class. */
export type Expected = Plan | Home;

type Replace = (row: Entries, home: Home) => unknown;

/** A value with a replacement for each object that stands where a model is declared. Its collections are copies. */
export function mapRows(expected: Expected | undefined, value: unknown, replace: Replace): unknown {
  if (typeof value !== 'object' || value === null || !expected) return value;
  if (!('kind' in expected)) return replace(value as Entries, expected);
  const plan = coreOf(expected);
  if (!holdsRows(plan)) return value;
  switch (plan.kind) {
    case 'model':
      return isObject(value) && !isPromise(value) ? replace(value, homeOfNested(plan.home, value)) : value;
    case 'list':
    case 'dictionary':
      return mapItems(value, (item) => mapRows(plan.item, item, replace));
    case 'tuple':
      return Array.isArray(value) ? value.map((item, index) => mapRows(plan.items[index], item, replace)) : value;
    case 'mapper':
      return isBound(plan.mapper) ? mapRows(planOf(plan.mapper, 'output'), value, replace) : value;
    default:
      return mapRows(behaviourOf(plan)?.memberOf?.(value), value, replace);
  }
}

export function mapItems(collection: object, map: (item: unknown) => unknown): object {
  const mapEntry = ([key, item]: [unknown, unknown]): [unknown, unknown] => [key, map(item)];
  if (Array.isArray(collection)) return collection.map(map);
  if (collection instanceof Set) return new Set([...collection].map(map));
  if (collection instanceof Map) return new Map([...collection].map(mapEntry));
  return isPlain(collection) ? (Object.fromEntries(Object.entries(collection).map(mapEntry)) as object) : collection;
}
