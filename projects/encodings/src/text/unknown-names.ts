import { coreOf, wireFieldsOf, type ModelPlan, type Plan } from '../../../core/src/internal.js';
import { addTo } from '../../../core/src/values/lists.js';
import { pathsOf } from '../shape/aliases.js';
import { modelsOf } from './remnants.js';

/** A declared field's dotted name. It has a plan if it is in the view. */
interface Declared {
  readonly name: string;
  readonly plan?: Plan;
}

interface Index {
  readonly byLooseName: ReadonlyMap<string, readonly Declared[]>;
  readonly mostSteps: number;
}

const indexes = /* @__PURE__ */ new WeakMap<ModelPlan, Index>();

/** `home[city]` as `home.city`. */
export function dotted(name: string): string {
  return name.replace(/\[([^[\]]*)\]/g, '.$1');
}

/** `First Name`, `first_name` and `firstName` are one name, and so are `home[city]` and `home.city`. */
export function loosely(name: string): string {
  return dotted(name.toLowerCase().replace(/[\s"_-]/g, ''));
}

/**
 * Whether a column or a pair of this name may be kept. It may not if it is a field's own name, or if it leads under any
 * spelling to a field outside the view, at any depth.
 */
export function isUnknownName(name: string, root: Plan): boolean {
  const steps = dotted(name).split('.');
  // The members of a recursive union lead to the same place in exponentially many ways.
  const seen: Set<ModelPlan>[] = [];

  function isClaimed(outer: Plan, at: number): boolean {
    if (at >= steps.length) return false;
    const plan = coreOf(outer);
    if (plan.kind === 'list' || plan.kind === 'dictionary') return isClaimed(plan.item, at + 1);
    return modelsOf(plan).some((model) => {
      if ((seen[at] ??= new Set()).has(model)) return false;
      seen[at].add(model);
      return claims(model, at);
    });
  }

  function claims(model: ModelPlan, at: number): boolean {
    const { byLooseName, mostSteps } = indexOf(model);
    for (let end = at + 1; end <= Math.min(steps.length, at + mostSteps); end++) {
      const start = steps.slice(at, end).join('.');
      const fields = byLooseName.get(loosely(start)) ?? [];
      if (model.keeping?.hides(start) || model.keeping?.hides(loosely(start))) return true;
      const isWhole = end === steps.length;
      if (fields.some(({ name, plan }) => !plan || (isWhole ? name === start : isClaimed(plan, end)))) return true;
    }
    return false;
  }

  return !isClaimed(root, 0);
}

function indexOf(model: ModelPlan): Index {
  let index = indexes.get(model);
  if (!index) {
    const plans = new Map(
      wireFieldsOf(model).flatMap((field) => pathsOf(field).map((keys) => [keys.join('.'), field.plan])),
    );
    const byLooseName = new Map<string, Declared[]>();
    let mostSteps = 1;
    for (const name of namesIn(model.keeping?.declared)) {
      const loose = loosely(name);
      addTo(byLooseName, loose, { name: dotted(name), plan: plans.get(name) });
      mostSteps = Math.max(mostSteps, loose.split('.').length);
    }
    indexes.set(model, (index = { byLooseName, mostSteps }));
  }
  return index;
}

function namesIn(tree: NonNullable<ModelPlan['keeping']>['declared'] | undefined): string[] {
  return [...(tree ?? [])].flatMap(([key, below]) => (below ? namesIn(below).map((name) => `${key}.${name}`) : key));
}
