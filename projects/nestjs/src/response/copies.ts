import { andThen } from '../answers/waiting.js';
import type { Class } from '../../../core/src/index.js';
import { coreOf, plansIn } from '../../../core/src/internal.js';
import { classOf, isObject, isPlain, type Entries } from '../../../core/src/values/inspect.js';
import { Marks } from './marks.js';
import { define, findNested, holds, isModel, replaceNested } from './nested.js';
import { Secrets, type KeysByModel } from './secrets.js';
import type { View } from './sightings.js';

/** The instances of one model that a handler has returned. */
interface Originals {
  readonly model: Class;
  /** The keys that any of them has, and those that all of them have. */
  readonly keys: Set<string>;
  readonly commonKeys: Set<string>;
  /** The properties whose own declaration says how to write the rows in them. */
  readonly typedKeys: ReadonlySet<string>;
  values: Marks;
}

/** The key under which a model rides among the keys that were added to its copy. No data can guess it. */
const MODEL = `wireform:${Math.random()}`;

/** A stream may never end, so its older values are let go. */
const MAX_VALUES = 100_000;

/**
 * What a handler returned, by which to judge what an interceptor makes of it. A whole copy of a model is written as that
 * model. Nothing rests on knowing one, since any hidden value that would still be sent is refused.
 */
export class Copies {
  readonly #originals = new Map<Class, Originals>();
  readonly #restored = new WeakSet<object>();
  readonly #secrets: Secrets;
  hasResult = false;

  /** There is a view for each format that the result may be written in. */
  constructor(
    private readonly views: readonly View[],
    known: KeysByModel,
  ) {
    this.#secrets = new Secrets(known);
  }

  /** Takes one of the handler's results, or a row of its stream. */
  note(result: unknown): void {
    this.hasResult = true;
    this.#secrets.note(result, this.views);
    for (const originals of this.#originals.values()) {
      if (originals.values.size > MAX_VALUES) originals.values = new Marks();
    }
    for (const instance of findNested(result, isModel)) {
      const entries = new Map(Object.entries(instance).filter(([, value]) => value !== undefined));
      const { keys, commonKeys, values } = this.#originalsOf(classOf(instance), entries.keys());
      for (const key of commonKeys) if (!entries.has(key)) commonKeys.delete(key);
      for (const [key, value] of entries) {
        keys.add(key);
        values.add(key, value);
      }
    }
  }

  areIn(result: unknown): boolean {
    return this.#originals.size > 0 && holds(result, this.#isCopy);
  }

  /** Throws if a result, written as it is, would send what a model hides. */
  refuseLeaks(result: unknown, view: View): void {
    if (!this.hasResult) this.#secrets.assumeKnownKeys(view);
    this.#secrets.refuseLeaks(result, view, this.#restored);
  }

  /** Writes each copy as its model, beside the keys that were added to it. */
  write(result: unknown, view: View, write: (result: unknown) => unknown): unknown {
    const restored = this.#restore(result);
    this.refuseLeaks(restored, view);
    return andThen(write(restored), merged);
  }

  #originalsOf(model: Class, keys: Iterable<string>): Originals {
    let originals = this.#originals.get(model);
    if (originals) return originals;
    const typedKeys = typedKeysOf(model, this.views[0]);
    originals = { model, keys: new Set(), commonKeys: new Set(keys), typedKeys, values: new Marks() };
    this.#originals.set(model, originals);
    return originals;
  }

  readonly #isCopy = (value: object): boolean => !!this.#sourceOf(value);

  #restore(result: unknown): unknown {
    const matches = (value: object): boolean => isModel(value) || this.#isCopy(value);
    return replaceNested(result, matches, (copy) => {
      const source = this.#sourceOf(copy);
      if (!source) return copy;
      const model = Object.create(source.model.prototype as object) as object;
      this.#restored.add(model);
      const wrapper = { [MODEL]: model };
      for (const [key, value] of Object.entries(copy)) {
        const isOwn = source.keys.has(key);
        define(isOwn ? model : wrapper, key, isOwn && source.typedKeys.has(key) ? value : this.#restore(value));
      }
      return wrapper;
    });
  }

  /** Of several models that fit, the source must account for every value that any of them does. */
  #sourceOf(value: object): Originals | undefined {
    if (!isPlain(value)) return undefined;
    const fitting = [...this.#originals.values()].filter((originals) => this.#fits(value, originals));
    if (fitting.length < 2) return fitting[0];
    const keys = Object.keys(value);
    const known = keys.filter((key) => fitting.some(({ values }) => values.has(key, value[key])));
    // The one with the most keys wins, since a key that it lacked would pass for an added one.
    const ownKeys = (originals: Originals): number => keys.filter((key) => originals.keys.has(key)).length;
    return fitting
      .filter(({ values }) => known.every((key) => values.has(key, value[key])))
      .sort((one, other) => ownKeys(other) - ownKeys(one))[0];
  }

  /** A whole copy has a model's keys. An unrelated object may have those too, but then has nothing of it to hide. */
  #fits(value: Entries, { model, commonKeys, values }: Originals): boolean {
    for (const key of commonKeys) if (!Object.hasOwn(value, key)) return false;
    return Object.keys(value).some(
      (key) => values.has(key, value[key]) || (commonKeys.size > 1 && this.#secrets.isHiddenBy(model, key)),
    );
  }
}

function typedKeysOf(model: Class, view: View): Set<string> {
  const plan = coreOf(view.planOf(model));
  const fields = plan.kind === 'model' ? plan.fields : [];
  const typed = fields.filter((field) => [...plansIn(field.plan)].some(({ kind }) => kind === 'model'));
  return new Set(typed.map(({ property }) => property));
}

function merged(data: unknown): unknown {
  return replaceNested(
    data,
    (value) => MODEL in value,
    (wrapper) => {
      const { [MODEL]: model, ...added } = wrapper as Entries;
      return merged(isObject(model) ? { ...model, ...added } : model);
    },
  );
}
