import type { Type } from '../../../core/src/index.js';
import { behaving, copyOf, descriptor, type Convert, type Plan } from '../../../core/src/internal.js';

/** A built-in type with another way of converting. A format's own spelling of the type is left as it is. */
export function adjusted(type: Type, kind: Plan['kind'], adjust: (convert: Convert) => Convert): Type {
  return descriptor((planner) => {
    const plan = planner.plan(type);
    if (plan.kind !== kind) return plan;
    return behaving(copyOf(plan), { converter: (engine) => adjust(engine.converterOf(plan)) });
  });
}
