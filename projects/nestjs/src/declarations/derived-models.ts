import { plansIn, type DetachedDeclaration, type ModelPlan, type Plan } from '../../../core/src/internal.js';

/** A model that may come from `modelOf`, whose declaration then says more. */
type Model = ModelPlan & { readonly declaration: DetachedDeclaration };

/** The models of a type, at any depth, that `modelOf` has derived from a class of class-transformer's. */
export function derivedModelsIn(root: Plan): Model[] {
  return [...plansIn(root)].filter(
    (plan): plan is Model => plan.kind === 'model' && ('hides' in plan.declaration || 'unread' in plan.declaration),
  );
}
