import { coreOf, type Plan } from '../../../core/src/internal.js';
import { isObject, type Entries } from '../../../core/src/values/inspect.js';
import type { Wrappings } from '../host/messages.js';
import { isModel } from './nested.js';

/** Whether a gateway's result is Nest's `{ event, data }` around the declared type, and not that type itself. */
export function isEnvelope(result: unknown, declared: Plan | undefined): result is { event: string; data: unknown } {
  if (!isObject(result) || isModel(result) || typeof result.event !== 'string' || !('data' in result)) return false;
  return Object.keys(result).length === 2 && !!declared && !hasEnvelope(declared);
}

/** Where a message handler's result holds its payload, if it is a wrapping and cannot be the declared type itself. */
export function payloadKeyOf(result: unknown, declared: Plan | undefined, wrappings: Wrappings): string | undefined {
  if (wrappings.isRecord(result)) return 'data';
  return declared && wrappings.isKafkaMessage(result) && !mayBeItself(declared, result) ? 'value' : undefined;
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

/** Where it may, the type is what it is written as, since a wrapping's other keys are sent as they are. */
function mayBeItself(outer: Plan, message: Entries): boolean {
  const plan = coreOf(outer);
  switch (plan.kind) {
    case 'model':
      if (message.value instanceof plan.declaration.class) return false;
      return !!plan.reserved || plan.declaration.fields.has('value');
    case 'tagged':
      return plan.property in message;
    case 'union':
      return plan.members.some((member) => mayBeItself(member, message));
    default:
      return ['dictionary', 'dynamic', 'mapper', 'foreign'].includes(plan.kind);
  }
}
