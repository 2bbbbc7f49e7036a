import { coreOf, wireFieldsOf, type FieldPlan, type ModelPlan } from '../../../core/src/internal.js';
import { isObject, type Entries } from '../../../core/src/values/inspect.js';
import { own } from '../../../core/src/values/keys.js';
import { listOf } from '../../../core/src/values/lists.js';
import type { Shape } from './shape.js';

/** The name of a field, and then its aliases. */
type Spellings = readonly (readonly string[])[];

const spellingsByModel = /* @__PURE__ */ new WeakMap<ModelPlan, Spellings[]>();

/** A plan that writes has no aliases, but what is written back needs those of the declaration. */
export function pathsOf({ path, declaration }: FieldPlan): Spellings {
  return [path, ...(declaration.aliases ?? []).map((alias) => listOf(alias))];
}

/** The spellings of each field that has several. */
export function spellingsOf({ plan }: Shape, tag?: unknown): readonly Spellings[] {
  const member = plan?.kind === 'tagged' ? (plan.members.get(String(tag)) ?? plan.fallback) : plan;
  const model = member && coreOf(member);
  if (model?.kind !== 'model') return [];
  let spellings = spellingsByModel.get(model);
  if (!spellings) {
    spellings = wireFieldsOf(model)
      .map(pathsOf)
      .filter((paths) => paths.length > 1);
    spellingsByModel.set(model, spellings);
  }
  return spellings;
}

/**
 * The mapper takes the first spelling of a field that is there. So what was made of a blank, or of nothing, is removed
 * where it would hide an alias that says more. `weigh` tells how much the input says at a path.
 */
export function dropHidingBlanks(
  data: Entries,
  shape: Shape,
  weigh = (path: readonly string[]): number => weightOf(valueAt(data, path)),
): Entries {
  for (const paths of spellingsOf(shape, shape.plan?.kind === 'tagged' && data[shape.plan.key])) {
    const weights = paths.map(weigh);
    for (const path of paths.slice(0, weights.indexOf(Math.max(...weights)))) {
      const holder = valueAt(data, path.slice(0, -1));
      if (isObject(holder)) delete holder[path[path.length - 1]];
    }
  }
  return data;
}

function valueAt(data: unknown, path: readonly string[]): unknown {
  return path.reduce((value, key) => (isObject(value) ? own(value, key) : undefined), data);
}

function weightOf(value: unknown): number {
  if (value === null) return 1;
  if (isObject(value)) return Object.values(value).reduce<number>((most, part) => Math.max(most, weightOf(part)), 0);
  return value === undefined || value === '' || (Array.isArray(value) && !value.length) ? 0 : 2;
}
