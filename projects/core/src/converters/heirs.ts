import type { Run } from '../calls/run.js';
import type { ModelDeclaration } from '../declarations/declaration.js';
import type { Class, Type } from '../declarations/type.js';
import { descriptor } from '../plans/descriptor.js';
import { guardingHeirOf } from '../plans/heirs.js';
import { planBareModel } from '../plans/model-plan.js';
import type { ModelPlan } from '../plans/plan.js';
import { classOf, isPlain, type Entries } from '../values/inspect.js';

/** For each model, by class: the model with that class's guards too, or `null` if it adds none. */
const typesByPlan = /* @__PURE__ */ new WeakMap<ModelPlan, WeakMap<Class, Type | null>>();

/** The plan to use in this one's place, if the source is of a subclass that guards some of the model's fields. */
export function planForHeir(plan: ModelPlan, source: Entries, run: Run): ModelPlan | undefined {
  const { declaration } = plan;
  if (source.constructor === declaration.class || isPlain(source)) return undefined;
  let types = typesByPlan.get(plan);
  if (!types) typesByPlan.set(plan, (types = new WeakMap()));
  const own = classOf(source);
  if (!types.has(own) && typeof own === 'function') types.set(own, typeForHeir(plan, own));
  const type = types.get(own);
  // The subclass may tell views apart that share the parent's plan.
  return type ? (run.setup.plans.plan(type, plan.mode) as ModelPlan) : undefined;
}

function typeForHeir(plan: ModelPlan, type: Class): Type | null {
  const { declaration } = plan;
  const heir = guardingHeirOf(declaration, type);
  return heir ? variantOf(plan, { heirs: [...(declaration.heirs ?? []), heir] }) : null;
}

/** The type of a planned model with a change to its declaration. */
export function variantOf({ declaration, home, arguments: plans }: ModelPlan, change: Partial<ModelDeclaration>): Type {
  const { typeArguments } = home;
  return descriptor((planner) =>
    planBareModel(planner, { ...declaration, ...change }, typeArguments && { plans, typeArguments }),
  );
}
