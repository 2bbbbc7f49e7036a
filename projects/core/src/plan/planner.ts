import type { Settings } from '../registry/settings.js';
import type { Type } from '../types/type.js';
import type { View } from '../views/view.js';
import { Vocabulary } from '../views/vocabulary.js';
import type { Plan, TypeArguments } from './plan.js';
import { Scope } from './scope.js';

/** The plans of one format and view: for each mode, by type. */
export type PlanSet = WeakMap<object, Plan>[];

/** Groups combine in more ways than memory holds, so the plans of the longest unused view go past this many. */
const MAX_VIEWS = 128;

/** One registry's cache of plans. */
export class Planner {
  readonly vocabulary = new Vocabulary();
  readonly #sets = new Map<string, PlanSet>();
  /** Grows whenever the sets that `setFor` gave out must be asked for again. */
  epoch = 0;

  constructor(readonly settings: Settings) {
    this.vocabulary.learnFormats(Object.keys(settings.formats));
    for (const entry of settings.entries) this.vocabulary.learnFormats(entry.formats ?? []);
  }

  setFor(format: string | null, view: View): PlanSet {
    const key = this.vocabulary.keyOf(format, view);
    const set = this.#sets.get(key) ?? [];
    this.#sets.delete(key);
    if (this.#sets.size >= MAX_VIEWS) this.#sets.delete(this.#sets.keys().next().value!);
    this.#sets.set(key, set);
    return set;
  }

  /** Plans a type into the current `set` of this format and view. */
  plan(set: PlanSet, type: Type, mode: number, format: string | null, view: View, typeArguments?: TypeArguments): Plan {
    const words = this.vocabulary.size;
    try {
      return new Scope({ planner: this, set, format, view, mode, typeArguments, where: 'The value', nesting: 0 }).plan(
        type,
      );
    } catch (error) {
      // Models that were planned halfway must not be found later.
      set.length = 0;
      throw error;
    } finally {
      if (this.vocabulary.size !== words) {
        // Views that shared a key may differ on the new words. This set was planned for this view, so it stays.
        this.epoch++;
        this.#sets.clear();
        this.#sets.set(this.vocabulary.keyOf(format, view), set);
      }
    }
  }
}
