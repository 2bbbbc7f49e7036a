import { refuse } from '../errors/refuse.js';
import { isViewOf, viewOf } from '../views/view.js';
import { Binding, lookupsFor, type Lookups } from './binding.js';
import type { Planner } from './planner.js';

const MAX_RECENT = 8;

/** Binds formats and contexts. A program uses few views, so comparing with the recent ones beats looking one up. */
export class Bindings {
  readonly #planner: Planner;
  readonly #plain: Binding;
  readonly #recent: Lookups[] = [];

  constructor(planner: Planner) {
    this.#planner = planner;
    this.#plain = new Binding(planner, lookupsFor(null, viewOf(null)), null);
  }

  bind(format: string | null, context: unknown): Binding {
    return format === null && context === null
      ? this.#plain
      : new Binding(this.#planner, this.#find(format, context), context);
  }

  #find(format: string | null, context: unknown): Lookups {
    for (const lookups of this.#recent)
      if (lookups.audience.format === format && isViewOf(context, lookups.audience.view)) return lookups;
    refuse(
      'A format',
      format !== null && typeof format !== 'string' && 'is a string or null. The context comes after it.',
    );
    const lookups = lookupsFor(format, viewOf(context));
    if (this.#recent.unshift(lookups) > MAX_RECENT) this.#recent.pop();
    return lookups;
  }
}
