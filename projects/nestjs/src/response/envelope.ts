import { coreOf, type Plan } from '../../../core/src/internal.js';
import { isObject } from '../../../core/src/values/inspect.js';
import { isModel } from './nested.js';

/** Whether a gateway's result is Nest's `{ event, data }` around the declared type, and not that type itself. */
export function isEnvelope(result: unknown, declared: Plan | undefined): result is { event: string; data: unknown } {
  if (!isObject(result) || isModel(result) || typeof result.event !== 'string' || !('data' in result)) return false;
  return Object.keys(result).length === 2 && !!declared && !hasEnvelope(declared);
}

function hasEnvelope(outer: Plan): boolean {
  const plan = coreOf(outer);
  switch (plan.kind) {
    case 'model':
      return plan.declaration.fields.has('event') && plan.declaration.fields.has('data');
    case 'tagged':
      return plan.property === 'event' || [...plan.members.values()].some(hasEnvelope);
    case 'union':
      return plan.members.some(hasEnvelope);
    default:
      return false;
  }
}
