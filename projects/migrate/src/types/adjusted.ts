import type { Type } from '../../../core/src/index.js';
import { behaving, descriptor, type Convert, type Plan } from '../../../core/src/internal.js';

/** A plan of the same shape, without what has been made of the original. */
export function copyOf(plan: Plan): Plan {
  return { ...plan, origin: undefined, converter: undefined, textWriter: undefined };
}

/** A built-in type with another way of converting. A format's own spelling of the type is left as it is. */
export function adjusted(type: Type, kind: Plan['kind'], adjust: (convert: Convert) => Convert): Type {
  return descriptor((planner) => {
    const plan = planner.plan(type);
    if (plan.kind !== kind) return plan;
    return behaving(copyOf(plan), { converter: (engine) => adjust(engine.converterOf(plan)) });
  });
}
