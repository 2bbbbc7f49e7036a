import { IS_BRIEF } from '#messages';
import { setupWith, type CallSetup } from '../calls/call-setup.js';
import type { Engine } from '../calls/engine.js';
import { ViewPlans } from '../calls/view-plans.js';
import { isViewOf, viewOf } from '../declarations/view.js';
import { refuse } from '../errors/refuse.js';
import type { Planner } from '../plans/planner.js';

const MAX_RECENT = 32;

/** Sets calls up. A program uses few views, so comparing a context with the recent ones beats making its view anew. */
export class RecentViews {
  /** The setup of a call with neither format nor context. */
  readonly plain: CallSetup;
  readonly #recent: ViewPlans[] = [];
  #last: ViewPlans;
  #restarts = 0;

  constructor(planner: Planner, engine: Engine) {
    this.plain = setupWith(new ViewPlans(planner, engine, null, viewOf(null)), null);
    this.#last = this.plain.plans;
  }

  setUp(format: string | null, context: unknown): CallSetup {
    if (format === null && context === null) return this.plain;
    if (!serves(this.#last, format, context)) this.#last = this.#find(format, context);
    return setupWith(this.#last, context);
  }

  #find(format: string | null, context: unknown): ViewPlans {
    for (const plans of this.#recent) if (serves(plans, format, context)) return plans;
    if (format !== null && typeof format !== 'string')
      refuse('A format', IS_BRIEF ? '[argument]' : 'is a string or null. The context comes after it.');
    const plans = this.plain.plans.elsewhere(format, viewOf(context));
    if (plans.planner.restarts !== this.#restarts) this.#recent.length = 0;
    this.#restarts = plans.planner.restarts;
    if (this.#recent.unshift(plans) > MAX_RECENT) this.#recent.pop();
    return plans;
  }
}

function serves({ audience }: ViewPlans, format: string | null, context: unknown): boolean {
  return audience.format === format && isViewOf(context, audience.view);
}
