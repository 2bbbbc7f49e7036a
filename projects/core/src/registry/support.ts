import { claims } from '../closures/hand-written.js';
import { Run } from '../closures/run.js';
import { unwrapScalar } from '../closures/scalars.js';
import type { Binding } from '../plan/binding.js';
import { converterOf, WRITE, type Plan } from '../plan/plan.js';
import { isObject, isPlain, tagOf } from '../values/inspect.js';

/** Whether a serializer of rank `first` or later would take this value. It looks at the value, not inside it. */
export function supports(plan: Plan, value: unknown, binding: Binding, first = 0): boolean {
  switch (plan.kind) {
    case 'custom':
      return (
        plan.candidates.some((entry) => entry.rank >= first && claims(entry, plan, value, binding.format)) ||
        supports(plan.fallback, value, binding)
      );
    case 'nullable':
      return value === null || supports(plan.item, value, binding);
    case 'union':
      return plan.members.some((member) => supports(member, value, binding));
    case 'foreign':
      return !!(plan.mode & WRITE && plan.class) && isWalkable(value);
    case 'array':
    case 'set':
    case 'tuple':
      return Array.isArray(value);
    case 'model':
    case 'tagged':
    case 'record':
    case 'map':
      return isObject(value);
    case 'dynamic':
    case 'mapper':
      return true;
    default:
      return converterOf(plan)(value, new Run(binding), 0) !== undefined;
  }
}

function isWalkable(value: unknown): boolean {
  return isPlain(value) || /^(Null|Array|Map|Set)$/.test(tagOf(value)) || !Object.is(unwrapScalar(value), value);
}
