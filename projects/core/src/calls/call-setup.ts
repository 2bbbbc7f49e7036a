import type { ViewPlans } from './view-plans.js';

/** All that is settled before a call sees its value: the registry's plans for a format and view, and the context. */
export interface CallSetup {
  readonly plans: ViewPlans;
  readonly format: string | null;
  readonly context: unknown;
  readonly maxDepth: number;
  readonly isStrict: boolean;
  readonly isRequest: boolean;
  /** Whether `keepUnknown` is off, whatever the format says. */
  readonly isSealed: boolean;
}

export function setupWith(plans: ViewPlans, context: unknown, isSealed = false): CallSetup {
  const { format, view } = plans.audience;
  const { maxDepth, strict } = plans.planner.settings;
  return { plans, format, context, maxDepth, isStrict: strict, isRequest: !!view.request, isSealed };
}

/** The same setup for a request, unless its context says whether it is one. */
export function asRequest(setup: CallSetup): CallSetup {
  const plans = setup.plans.forRequest();
  return plans === setup.plans ? setup : setupWith(plans, setup.context, setup.isSealed);
}
