import { copyOf } from '../plans/copy.js';
import type { ModelPlan, Plan } from '../plans/plan.js';
import type { Selection } from './selection.js';

/** A copy of a plan with only the selected fields. It tells schemas and encodings the data's shape, and converts nothing. */
export function shapeOf(root: Plan, selection: Selection): Plan {
  const models = new Map<Selection, Map<Plan, ModelPlan>>();
  // Models may hold each other, so each gets its fields after it has been copied.
  const unfilled: [ModelPlan, Selection][] = [];

  function shape(plan: Plan, mask: Selection): Plan {
    const inner = (part: Plan): Plan => shape(part, mask);
    switch (plan.kind) {
      case 'model':
        return shapeOfModel(plan, mask);
      case 'tagged': {
        const members = new Map([...plan.members].map(([tag, member]) => [tag, inner(member)]));
        return { ...copyOf(plan), members, fallback: plan.fallback && inner(plan.fallback) };
      }
      case 'offered':
        return { ...copyOf(plan), fallback: inner(plan.fallback) };
      case 'union':
        return { ...copyOf(plan), members: plan.members.map(inner) };
      case 'tuple':
        return { ...copyOf(plan), items: plan.items.map(inner) };
      default:
        return 'item' in plan ? { ...copyOf(plan), item: inner(plan.item) } : plan;
    }
  }

  function shapeOfModel(plan: ModelPlan, mask: Selection): ModelPlan {
    const known = models.get(mask) ?? new Map<Plan, ModelPlan>();
    models.set(mask, known);
    if (!known.has(plan)) {
      const hasUndeclared = mask.isWhole || !plan.mode.writes;
      known.set(plan, { ...copyOf(plan), ...(!hasUndeclared && { reserved: undefined, keeping: undefined }) });
      unfilled.push([known.get(plan)!, mask]);
    }
    return known.get(plan)!;
  }

  const result = shape(root, selection);
  for (const [model, mask] of unfilled) {
    model.fields = model.fields.flatMap((field) => {
      const below = mask.below(field);
      return below ? { ...field, plan: shape(field.plan, below) } : [];
    });
  }
  return result;
}
