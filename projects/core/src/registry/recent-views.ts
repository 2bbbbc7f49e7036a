import { setupWith, type CallSetup } from '../calls/call-setup.js';
import type { Engine } from '../calls/engine.js';
import { ViewPlans } from '../calls/view-plans.js';
import { isViewOf, viewOf } from '../declarations/view.js';
import { refuse } from '../errors/refuse.js';
import type { Planner } from '../plans/planner.js';

const MAX_RECENT = 8;

/** Sets calls up. A program uses few views, so comparing a context with the recent ones beats making its view anew. */
export class RecentViews {
  /** The setup of a call with neither format nor context. */
  readonly plain: CallSetup;
  readonly #recent: ViewPlans[] = [];

  constructor(planner: Planner, engine: Engine) {
    this.plain = setupWith(new ViewPlans(planner, engine, null, viewOf(null)), null);
  }

  setUp(format: string | null, context: unknown): CallSetup {
    return format === null && context === null ? this.plain : setupWith(this.#find(format, context), context);
  }

  #find(format: string | null, context: unknown): ViewPlans {
    for (const plans of this.#recent) {
      if (plans.audience.format === format && isViewOf(context, plans.audience.view)) return plans;
    }
    if (format !== null && typeof format !== 'string')
      refuse('A format', 'is a string or null. The context comes after it.');
    const plans = this.plain.plans.elsewhere(format, viewOf(context));
    if (this.#recent.unshift(plans) > MAX_RECENT) this.#recent.pop();
    return plans;
  }
}
