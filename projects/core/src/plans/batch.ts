import type { PlanCache } from './cache.js';
import { componentsOf } from './circles.js';
import type { Mode } from './mode.js';
import { builtInOf } from './inspect.js';
import type { Plan } from './plan.js';
import type { Audience, Words } from './vocabulary.js';

/** What a plan in the making depends on. */
export interface Draft {
  words: Words;
  readonly uses: Draft[];
  result?: { readonly key: object; readonly mode: Mode; readonly plan: Plan };
}

/**
 * The plans that one type needs for one audience. They reach the cache together, and only if all could be made.
 * A model's fields are planned later than the model, so models may refer to each other in any number.
 */
export class Batch {
  /** For each mode, by type. */
  readonly #drafts = new Map<Mode, Map<object, Draft>>();
  readonly #postponed: (() => void)[] = [];

  constructor(
    private readonly cache: PlanCache,
    private readonly audience: Audience,
    /** The words that every plan depends on. */
    private readonly commonWords: Words,
  ) {}

  /** The plan that is filed under `key`, or else the one that `make` makes. `user` comes to depend on it. */
  once(key: object, mode: Mode, user: Draft | undefined, make: (draft: Draft) => Plan): Plan {
    const drafts = this.#drafts.get(mode) ?? new Map<object, Draft>();
    this.#drafts.set(mode, drafts);
    let draft = drafts.get(key);
    if (!draft) {
      const filed = this.cache.find(key, mode, this.audience);
      if (filed) {
        if (user) user.words |= filed.words;
        return filed.plan;
      }
      draft = { words: this.commonWords, uses: [] };
      draft.result = { key, mode, plan: make(draft) };
      drafts.set(key, draft);
    }
    user?.uses.push(draft);
    return draft.result!.plan;
  }

  postpone(task: () => void): void {
    this.#postponed.push(task);
  }

  /** Plans what was postponed, and files everything. */
  finish(): void {
    // The latest comes first, so a generic that grows without end meets its limit before it can branch out.
    for (let task; (task = this.#postponed.pop());) task();

    const drafts = [...this.#drafts.values()].flatMap((byKey) => [...byKey.values()]);
    for (const component of componentsOf(drafts, (draft) => draft.uses)) this.#file(component);
  }

  #file(component: readonly Draft[]): void {
    let words = 0n;
    for (const draft of component) words = draft.uses.reduce((all, used) => all | used.words, words | draft.words);
    const isCircle = component.length > 1 || component[0].uses.includes(component[0]);

    for (const draft of component) {
      const { key, mode, plan } = draft.result!;
      const model = builtInOf(plan);
      const isModel = model.kind === 'model';
      if (isModel && isCircle) model.recursive = true;
      draft.words = words;
      this.cache.file(key, mode, { plan, words, audience: this.audience, weight: isModel ? model.fields.length : 1 });
    }
  }
}
