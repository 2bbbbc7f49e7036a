import type { Run } from '../calls/run.js';
import { attempt } from '../calls/user-code.js';
import { variantOf } from '../converters/heirs.js';
import { fieldsIn } from '../declarations/declaration.js';
import type { Grant } from '../declarations/options.js';
import type { Type } from '../declarations/type.js';
import { grantsOf, holdsFor } from '../plans/grants.js';
import { homeOfPart } from '../plans/home.js';
import type { Home, ModelPlan } from '../plans/plan.js';
import { verdictOn } from '../rows/callbacks.js';
import type { Entries } from '../values/inspect.js';

/** A model's grants, each with the class that it was written for, and its types by which of them hold. */
interface Grants {
  readonly homes: ReadonlyMap<Grant, Home>;
  readonly types: Map<string, Type>;
}

const grantsByPlan = /* @__PURE__ */ new WeakMap<ModelPlan, Grants>();

function grantsIn({ declaration, home }: ModelPlan, format: string | null): Grants {
  const homes = new Map<Grant, Home>();
  for (const model of [declaration, ...(declaration.heirs ?? [])]) {
    for (const field of fieldsIn(model, format)) {
      for (const grant of grantsOf(model, field)) homes.set(grant, homeOfPart(home, field.property));
    }
  }
  return { homes, types: new Map() };
}

/** The plan that patches a stored object, with the fields that its grants open. Nested models keep their own plans. */
export function planForStored(plan: ModelPlan, stored: Entries, run: Run, depth: number): ModelPlan {
  const { plans, format, context } = run.setup;
  if (!grantsByPlan.has(plan)) grantsByPlan.set(plan, grantsIn(plan, format));
  const { homes, types } = grantsByPlan.get(plan)!;

  const verdicts = [...homes].map(([grant, home]) => {
    const holds = (instance: unknown): unknown => holdsFor(grant, instance as object, context);
    return !!attempt(run, depth, 'A grant', () => verdictOn(home, stored, run, holds, true));
  });
  if (!verdicts.includes(true)) return plan;

  const key = verdicts.join();
  const holding = [...homes.keys()].filter((_, index) => verdicts[index]);
  if (!types.has(key)) types.set(key, variantOf(plan, { holding }));
  return plans.plan(types.get(key)!, plan.mode) as ModelPlan;
}
