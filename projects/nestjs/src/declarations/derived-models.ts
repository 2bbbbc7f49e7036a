import { coreOf, type DetachedDeclaration, type ModelPlan, type Plan } from '../../../core/src/internal.js';

/** A model that may come from `modelOf`, whose declaration then says more. */
type Model = ModelPlan & { readonly declaration: DetachedDeclaration };

/** The models of a type, at any depth, that `modelOf` has derived from a class of class-transformer's. */
export function derivedModelsIn(root: Plan): Model[] {
  // A set that grows on the way, since models may hold each other.
  const plans = new Set([coreOf(root)]);
  for (const plan of plans) for (const part of partsOf(plan)) plans.add(coreOf(part));
  return [...plans].filter(
    (plan): plan is Model => plan.kind === 'model' && ('hides' in plan.declaration || 'unread' in plan.declaration),
  );
}

function partsOf(plan: Plan): readonly Plan[] {
  switch (plan.kind) {
    case 'model':
      return plan.fields.map((field) => field.plan);
    case 'list':
    case 'dictionary':
      return [plan.item];
    case 'tuple':
      return plan.items;
    case 'union':
    case 'tagged':
      return [...plan.members.values()];
    default:
      return [];
  }
}
