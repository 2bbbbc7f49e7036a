// The questions that the layers above ask of a plan.
import type { FieldPlan, ModelPlan, Plan, TaggedPlan } from './plan.js';

/** The plan that serves when no hand-written serializer claims a value. */
export function builtInOf(plan: Plan): Plan {
  return plan.kind === 'offered' ? plan.fallback : plan;
}

/** The plan of a value that is not `null`. */
export function nonNullOf(plan: Plan): Plan {
  return plan.kind === 'nullable' ? nonNullOf(plan.item) : plan;
}

/** A plan and those inside it that are about the same value, from the outside in. */
export function layersOf(plan: Plan): Plan[] {
  if (plan.kind === 'offered') return [plan, ...layersOf(plan.fallback)];
  return plan.kind === 'nullable' || plan.kind === 'wrapper' ? [plan, ...layersOf(plan.item)] : [plan];
}

/** The innermost plan of a value that is not `null` and that no hand-written serializer claims. */
export function coreOf(plan: Plan): Plan {
  if (plan.kind === 'offered') return coreOf(plan.fallback);
  return plan.kind === 'nullable' || plan.kind === 'wrapper' ? coreOf(plan.item) : plan;
}

/** All that a value of a tagged union may turn out to be: its members, and last its fallback. */
export function variantsOf({ members, fallback }: TaggedPlan): Plan[] {
  return fallback ? [...members.values(), fallback] : [...members.values()];
}

/** The core of a plan, and of every plan that it leads to at any depth. */
export function plansIn(root: Plan): Set<Plan> {
  // A set that grows on the way, since models may hold each other.
  const plans = new Set([coreOf(root)]);
  for (const plan of plans) for (const inner of plansBelow(plan)) plans.add(coreOf(inner));
  return plans;
}

export function plansBelow(plan: Plan): readonly Plan[] {
  if (plan.kind === 'model') return plan.fields.map((field) => field.plan);
  if (plan.kind === 'tagged') return variantsOf(plan);
  if (plan.kind === 'union') return plan.members;
  if (plan.kind === 'tuple') return plan.items;
  return 'item' in plan ? [plan.item] : [];
}

/** What a value is in the program, as far as its plan tells. */
export function holdsOf(outer: Plan): Plan['kind'] {
  for (const plan of layersOf(outer)) {
    if (plan.kind === 'wrapper' && plan.standsFor) return plan.standsFor;
    if (plan.kind === 'leaf' && plan.holds) return plan.holds;
  }
  return coreOf(outer).kind;
}

/** Whether a value of this plan may be an object that a declaration filters, or have one inside. */
export function holdsRows(outer: Plan): boolean {
  const plan = coreOf(outer);
  switch (plan.kind) {
    case 'list':
    case 'dictionary':
      return holdsRows(plan.item);
    case 'tuple':
      return plan.items.some(holdsRows);
    case 'union':
      return plan.members.some(holdsRows);
    case 'model':
    case 'tagged':
    case 'dynamic':
    case 'mapper':
    case 'foreign':
      return true;
    default:
      return false;
  }
}

export function trims(plan: Plan): boolean {
  return layersOf(plan).some((layer) => layer.kind === 'wrapper' && layer.trims);
}

/** The fields that have keys of their own: a flattened one gives way to those of its model. */
export function wireFieldsOf({ fields }: ModelPlan): readonly FieldPlan[] {
  return fields.flatMap((field) => {
    if (field.path.length) return field;
    const inner = wireFieldsOf(coreOf(field.plan) as ModelPlan);
    return mayBeAbsent(field) ? inner.map((each) => ({ ...each, optional: true, whenMissing: [] })) : inner;
  });
}

/** Whether the wire may have none of a field. */
export function mayBeAbsent({ optional, declaration }: FieldPlan): boolean {
  return optional || declaration.default !== undefined;
}
