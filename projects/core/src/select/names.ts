// Which names a selection may use. It knows only the plan of the view, so a hidden name is an unknown one.
import type { Issue } from '../errors/issue.js';
import { coreOf, plansBelow, wireFieldsOf } from '../plans/inspect.js';
import type { Plan } from '../plans/plan.js';
import type { Selection } from './selection.js';

/** The keys that lead on to a value, and its plan if names may go below it. */
interface Way {
  readonly keys: readonly string[];
  readonly plan?: Plan;
}

/** A list, a record or a union has no names of its own, but those of its models. */
function waysInto(outer: Plan): Way[] {
  const plan = coreOf(outer);
  if (plan.kind !== 'model')
    return [...(plan.kind === 'tagged' ? [{ keys: plan.path }] : []), ...plansBelow(plan).flatMap(waysInto)];
  // That hook is written for the whole value, and may be what masks it.
  return wireFieldsOf(plan).map(({ path, plan, steps }) => ({
    keys: path,
    plan: steps.includes('afterSerialize') ? undefined : plan,
  }));
}

/** The ways below a key, or nothing if there is no such key. */
function follow(ways: readonly Way[], key: string): Way[] | undefined {
  const taken = ways.filter(({ keys }) => keys[0] === key);
  if (!taken.length) return undefined;
  // The members of a union may share a model, and each level would multiply it.
  const plans = new Set(taken.flatMap(({ keys, plan }) => (keys.length === 1 && plan ? plan : [])));
  const longer = taken.filter(({ keys }) => keys.length > 1).map(({ keys, plan }) => ({ keys: keys.slice(1), plan }));
  return [...longer, ...[...plans].flatMap(waysInto)];
}

export function unknownNamesIn(selection: Selection, plan: Plan): Issue[] {
  const search = ({ named }: Selection, ways: readonly Way[], path: readonly string[]): Issue[] =>
    [...named].flatMap(([key, inner]) => {
      const below = follow(ways, key);
      if (below) return inner.named.size ? search(inner, below, [...path, key]) : [];
      return { code: 'unknown_key', path: [...path, key], message: 'There is no such field to select.' };
    });
  return search(selection, waysInto(plan), []);
}
