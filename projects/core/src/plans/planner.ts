import type { Settings } from '../declarations/settings.js';
import type { Type } from '../declarations/type.js';
import { Batch } from './batch.js';
import { PlanCache } from './cache.js';
import type { Features } from './features.js';
import type { Mode } from './mode.js';
import type { Plan, TypeArguments } from './plan.js';
import { TypePlanner } from './type-planner.js';
import { Vocabulary, type Audience, type Words } from './vocabulary.js';

/** Makes and keeps one registry's plans. */
export class Planner {
  readonly #vocabulary = new Vocabulary();
  readonly #cache = new PlanCache(this.#vocabulary);
  /** The formats that the registry itself mentions, which may concern any type. */
  readonly #commonWords: Words;

  constructor(
    readonly settings: Settings,
    readonly features: Features,
  ) {
    const formats = [...Object.keys(settings.formats), ...settings.entries.flatMap((entry) => entry.formats ?? [])];
    this.#commonWords = this.#vocabulary.wordsOfFormats(formats);
  }

  /** How often the cache has let go of its plans. Whoever else keeps some should then do so too. */
  get restarts(): number {
    return this.#cache.restarts;
  }

  plan(type: Type, mode: Mode, audience: Audience, typeArguments?: TypeArguments): Plan {
    const known = typeArguments ? undefined : this.#find(type, mode, audience);
    if (known) return known;

    this.#cache.makeRoom();
    const batch = new Batch(this.#cache, audience, this.#commonWords);
    const { format, view } = audience;
    const registry = { settings: this.settings, features: this.features, vocabulary: this.#vocabulary, batch };
    const plan = new TypePlanner({
      ...registry,
      format,
      view,
      mode,
      typeArguments,
      where: 'The value',
      nesting: 0,
    }).plan(type);
    batch.finish();
    return plan;
  }

  /** A list's plan is filed under its item's. */
  #find(type: Type, mode: Mode, audience: Audience): Plan | undefined {
    const key = Array.isArray(type) && type.length === 1 ? this.#find(type[0] as Type, mode, audience) : type;
    return this.#cache.find(key as object, mode, audience)?.plan;
  }
}
