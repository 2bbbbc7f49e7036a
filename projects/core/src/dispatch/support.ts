import type { CallSetup } from '../calls/call-setup.js';
import { Run } from '../calls/run.js';
import { start } from '../calls/user-code.js';
import type { Plan } from '../plans/plan.js';
import { unwrapScalar } from '../scalars/scalars.js';
import { isObject, isPlain, tagOf } from '../values/inspect.js';
import { claims } from './offer.js';

/** Whether a serializer of rank `first` or later would take this value. It looks at the value, not inside it. */
export function supports(plan: Plan, value: unknown, setup: CallSetup, first = 0): boolean {
  switch (plan.kind) {
    case 'offered':
      return (
        plan.candidates.some((entry) => entry.rank >= first && claims(entry, plan, value, setup.format)) ||
        supports(plan.fallback, value, setup)
      );
    case 'wrapper':
      return supports(plan.item, value, setup);
    case 'nullable':
      return value === null || !!plan.markers?.includes(value) || supports(plan.item, value, setup);
    case 'union':
      return plan.members.some((member) => supports(member, value, setup));
    case 'foreign':
      return plan.mode.writes && !!plan.class && isWalkable(value);
    case 'list':
    case 'tuple':
      return Array.isArray(value);
    case 'model':
    case 'tagged':
    case 'dictionary':
      return isObject(value);
    case 'dynamic':
    case 'mapper':
      return true;
    default:
      return start(setup.plans.engine.converterOf(plan), value, new Run(setup)) !== undefined;
  }
}

const WALKABLE = ['Null', 'Array', 'Map', 'Set'];

function isWalkable(value: unknown): boolean {
  return isPlain(value) || WALKABLE.includes(tagOf(value)) || !Object.is(unwrapScalar(value), value);
}
