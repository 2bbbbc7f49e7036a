import type { Mode } from './mode.js';
import type { Plan } from './plan.js';
import type { Audience, Vocabulary, Words } from './vocabulary.js';

/** A finished plan, and every word that it or a plan below it depends on. */
export interface Filed {
  readonly plan: Plan;
  readonly words: Words;
  /** Whom it was planned for. */
  readonly audience: Audience;
  /** How much memory it stands for, in fields. */
  readonly weight: number;
}

/** The plans of one type in one mode, by which of `words` hold. The oldest comes first. */
interface Shelf {
  words: Words;
  plans: Map<Words, Filed>;
}

/** Groups combine in more ways than memory holds. Past this many views of one type, its oldest plan goes. */
const MAX_VIEWS = 512;

/** Past this many fields in plans beyond the first of each type, the cache starts anew. */
const MAX_WEIGHT = 30_000;

/** One registry's plans. */
export class PlanCache {
  /** For each mode, by type. */
  readonly #shelves = new Map<Mode, WeakMap<object, Shelf>>();
  #weight = 0;
  /** How often it has started anew. */
  restarts = 0;

  constructor(private readonly vocabulary: Vocabulary) {}

  find(key: object, mode: Mode, audience: Audience): Filed | undefined {
    const shelf = this.#shelves.get(mode)?.get(key);
    return shelf?.plans.get(this.#labelOf(shelf, audience));
  }

  /** Call it between one planning and the next, so that the plans of one are kept together. */
  makeRoom(): void {
    if (this.#weight <= MAX_WEIGHT) return;
    this.#shelves.clear();
    this.restarts++;
    this.#weight = 0;
  }

  file(key: object, mode: Mode, filed: Filed): void {
    const shelves = this.#shelves.get(mode) ?? new WeakMap<object, Shelf>();
    this.#shelves.set(mode, shelves);
    const shelf = shelves.get(key) ?? { words: filed.words, plans: new Map<Words, Filed>() };
    shelves.set(key, shelf);

    // This view reached words that the earlier ones did not, so they tell the views apart from now on.
    if (filed.words & ~shelf.words) {
      shelf.words |= filed.words;
      shelf.plans = new Map([...shelf.plans.values()].map((old) => [this.#labelOf(shelf, old.audience), old]));
    }
    if (shelf.plans.size >= MAX_VIEWS) {
      const [[label, oldest]] = shelf.plans;
      shelf.plans.delete(label);
      this.#weight -= oldest.weight;
    }
    if (shelf.plans.size) this.#weight += filed.weight;
    shelf.plans.set(this.#labelOf(shelf, filed.audience), filed);
  }

  #labelOf(shelf: Shelf, audience: Audience): Words {
    return this.vocabulary.holdingFor(audience) & shelf.words;
  }
}
