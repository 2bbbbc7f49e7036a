// A guard is an expression that is true when a converter or a check would yield variable `v` itself and report nothing.
// Where it is false, the closure decides, so a guard may be stricter than its closure, but never looser.
import { behaviourOf, type Template } from '../calls/behaviour.js';
import { codePointsIn, matcherOf } from '../checks/checks.js';
import { needsHolder } from '../converters/stand-in.js';
import type { Checks } from '../declarations/options.js';
import { holdsOf, layersOf, nonNullOf } from '../plans/inspect.js';
import type { Plan } from '../plans/plan.js';
import { literal, type Source } from './source.js';

/** Past this many, looking a value up beats comparing it with each. */
export const MAX_COMPARISONS = 12;

export function templateOf(plan: Plan): Template | undefined {
  return behaviourOf(plan)?.template;
}

/** The plan that does all the work, where others only stand around it. */
export function unwrapped(plan: Plan): Plan {
  if (plan.kind !== 'wrapper') return plan;
  return templateOf(plan) === 'item' || (plan.standsFor && !needsHolder(plan)) ? unwrapped(plan.item) : plan;
}

/** The guard of a type that leaves its usual values as they are. */
export function guardOfType(source: Source, outer: Plan, v: string): string | undefined {
  const plan = unwrapped(outer);
  const unsigned = plan.mode.writes ? ` && !Object.is(${v}, -0)` : '';
  switch (plan.kind) {
    case 'string':
    case 'boolean':
      return `typeof ${v} === '${plan.kind}'`;
    case 'number':
      return `Number.isFinite(${v})${unsigned}`;
    case 'integer':
      return `Number.isSafeInteger(${v})${unsigned}`;
    case 'enum':
      return isOneOf(source, plan.values, v);
    case 'nullable':
      return plan.markers ? undefined : anyOf([`${v} === null`, guardOfType(source, plan.item, v)]);
    case 'union':
      return templateOf(plan) && anyOf(plan.members.map((member) => guardOfType(source, member, v)));
    case 'wrapper':
      if (templateOf(plan) !== 'checks' || plan.checks!.validate) return undefined;
      return allOf([guardOfType(source, plan.item, v), guardOfLimits(source, plan.checks!, plan.item, v)]);
    default:
      return undefined;
  }
}

/** Whether a sound value may well fail its type's guard, and then should not be treated as a rarity. */
export function coerces(plan: Plan): boolean {
  return layersOf(plan).some(({ mode }) => mode.coerces);
}

export function isOneOf(source: Source, values: readonly (string | number | boolean | null)[], v: string): string {
  if (values.length > MAX_COMPARISONS) return `${source.refer('values', new Set(values))}.has(${v})`;
  return `(${values.map((value) => `${v} === ${literal(value)}`).join(' || ')})`;
}

/** The guard of `min`, `max` and `pattern`, for a value that `plan` has read. */
export function guardOfLimits(
  source: Source,
  { min, max, pattern }: Checks,
  plan: Plan,
  v: string,
): string | undefined {
  // A run that has halted lets nothing pass a check.
  if ((min ?? max ?? pattern) === undefined) return '!run.halted';
  const measure = measureOf(nonNullOf(plan), v);
  const [least, most] = [min, max].map((bound) => (bound instanceof Date ? bound.getTime() : bound));
  if (!measure || ![least, most].every((bound) => bound === undefined || Number.isFinite(bound))) return undefined;

  const [isOfKind, size] = measure;
  const isText = holdsOf(plan) === 'string';
  if (isText && (min instanceof Date || max instanceof Date)) return undefined;
  const tests = [isOfKind];
  if (most !== undefined) tests.push(`${size} <= ${most}`);
  if (typeof least === 'number' && isText) {
    // A code point takes one or two units, so only a short text needs counting.
    tests.push(
      `(${size} >= ${2 * Math.ceil(least) - 1} || ${source.refer('codePointsIn', codePointsIn)}(${v}) >= ${least})`,
    );
  } else if (least !== undefined) {
    tests.push(`${size} >= ${least}`);
  }
  if (pattern) tests.push(`${source.refer('pattern', matcherOf(pattern))}.test(${v})`);
  return allOf(['!run.halted', plan.kind === 'nullable' ? anyOf([`${v} === null`, allOf(tests)]) : allOf(tests)]);
}

/** How to tell that a value is what its plan says, which a user's code may have changed, and what bounds measure then. */
function measureOf(plan: Plan, v: string): [isOfKind: string, size: string] | undefined {
  if (plan.name === 'Set' || plan.name === 'Map') return [`${v} instanceof ${plan.name}`, `${v}.size`];
  switch (holdsOf(plan)) {
    case 'string':
      return [`typeof ${v} === 'string'`, `${v}.length`];
    case 'number':
    case 'integer':
      return [`typeof ${v} === 'number'`, v];
    case 'date':
      return [`${v} instanceof Date`, `${v}.getTime()`];
    case 'list':
      return [`Array.isArray(${v})`, `${v}.length`];
    default:
      return undefined;
  }
}

function allOf(guards: (string | undefined)[]): string | undefined {
  return guards.every(Boolean) ? guards.join(' && ') : undefined;
}

function anyOf(guards: (string | undefined)[]): string | undefined {
  return guards.every(Boolean) ? `(${guards.join(' || ')})` : undefined;
}
