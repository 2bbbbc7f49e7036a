import { behaving } from '../calls/behaviour.js';
import { isAskedAbout } from '../declarations/entries.js';
import type { Type } from '../declarations/type.js';
import type { OfferedPlan, Plan } from '../plans/plan.js';
import type { TypePlanner } from '../plans/type-planner.js';
import { offeringConverter } from './offer.js';

/** Puts the hand-written serializers that may want a type in front of the plan that would otherwise serve. */
export function planOffer({ site }: TypePlanner, type: Type, builtIn: Plan, fallback: Plan): Plan {
  const { settings, format, mode } = site;
  const { name } = builtIn;
  const subject = builtIn.kind === 'model' ? builtIn.declaration.class : type;
  const candidates = settings.entries.filter(
    (entry) =>
      (builtIn.kind === 'foreign' || !entry.serializer.isLastResort) &&
      isAskedAbout(entry, subject, name, format, mode.writes),
  );
  if (!candidates.length) return fallback;
  return behaving<OfferedPlan>(
    { kind: 'offered', name, mode, candidates, fallback },
    { converter: (engine, plan) => offeringConverter(plan as OfferedPlan, engine) },
  );
}
