import type { JsonSchema, Type } from '../../../core/src/index.js';
import { descriptor } from '../../../core/src/internal.js';

const PLAIN_KINDS = ['string', 'number', 'integer', 'date', 'dynamic'];

/** A scalar type whose schema says more. Where a format spells the type in its own way, the keywords would not be true. */
export function documented(type: Type, keywords: JsonSchema): Type {
  if (!Object.keys(keywords).length) return type;
  return descriptor((planner) => {
    const plan = planner.plan(type);
    if (!PLAIN_KINDS.includes(plan.kind)) return plan;
    return { ...plan, origin: undefined, keywords: { ...plan.keywords, ...keywords } };
  });
}
