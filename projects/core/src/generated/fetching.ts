import { directKeyOf } from '../converters/paths.js';
import type { FieldPlan } from '../plans/plan.js';
import { isObject, type Entries } from '../values/inspect.js';
import { quote, type Lines, type Source } from './source.js';

interface Fetching {
  readonly lines: Lines;
  /** The condition under which nothing was found since something without keys stands on the way to a nested name. */
  readonly isBlocked?: string;
}

const inside = (value: unknown): Entries | undefined => (isObject(value) ? value : undefined);
const isObstacle = (value: unknown): boolean => value !== undefined && value !== null && !isObject(value);

/** Fetches a field from `value` into variable `v`, unless one of its keys is one that every object inherits. */
export function fetching(source: Source, field: FieldPlan, v: string): Fetching | undefined {
  const key = directKeyOf(field);
  if (key !== undefined) return { lines: [`${v} = value[${quote(key)}];`] };
  const { path, aliases, plan } = field;
  if (plan.mode.writes || [path, ...aliases].flat().some((key) => key in Object.prototype)) return undefined;
  if (aliases.some((alias) => !alias.length)) return undefined;

  const at = ([first, ...rest]: readonly string[]): string =>
    rest.reduce(
      (outer, key) => `${source.refer('inside', inside)}(${outer})?.[${quote(key)}]`,
      `value[${quote(first)}]`,
    );
  const obstacles = path
    .slice(1)
    .map((_, index) => `${source.refer('isObstacle', isObstacle)}(${at(path.slice(0, index + 1))})`);
  return {
    lines: [`${v} = ${at(path)};`, aliases.map((alias) => `if (${v} === undefined) ${v} = ${at(alias)};`)],
    isBlocked: obstacles.length ? `${v} === undefined && (${obstacles.join(' || ')})` : undefined,
  };
}
