import { SerializationError, type Class } from '../../../core/src/index.js';
import { coreOf } from '../../../core/src/internal.js';
import { Marks } from './marks.js';
import { isModel } from './nested.js';
import { sendsAsItIs, sightingsIn, type Sighting, type View } from './sightings.js';

/** A stream may never end. Past this many values, the keys that they were under stand for them. */
const MAX_MARKS = 100_000;

/** A client may choose the keys of an instance, and those of a route are kept for good. */
const MAX_KEYS = 1000;

/** The keys that the instances of each model were seen to have. */
export type KeysByModel = Map<Class, Set<string>>;

/** What the models in a handler's results hide from one viewer, to be looked for in what an interceptor passes on. */
export class Secrets {
  #hidden = new Marks();
  /** By model, since `when` may show on one row the very value that it hides on another. */
  readonly #shown = new Map<Class, Marks>();
  /** The keys under which any value counts as hidden. */
  readonly #hiddenKeys = new Set<string>();
  readonly #hiddenKeysOf: KeysByModel = new Map();
  /** What the handler's own objects would have sent anyway. */
  readonly #returned = new WeakMap<object, ReadonlyMap<string, unknown>>();

  /** `known` outlives the call, for those in which an interceptor answers without the handler. */
  constructor(private readonly known: KeysByModel) {}

  note(result: unknown, views: readonly View[]): void {
    this.#makeRoom();
    for (const { object, model, shown, hidden } of views.flatMap((view) => sightingsIn(result, view))) {
      for (const [key, value] of hidden) this.#hidden.add(key, value);
      if (!model) {
        if (shown.length) this.#returned.set(object, new Map(shown));
        continue;
      }
      const marks = this.#shown.get(model) ?? new Marks();
      this.#shown.set(model, marks);
      for (const [key, value] of shown) marks.add(key, value);
      for (const [key] of hidden) addKey(this.#hiddenKeysOf, model, key);
      for (const [key] of [...shown, ...hidden]) addKey(this.known, model, key);
    }
  }

  /** With no values to go by, as when a cache has answered, a key is enough. */
  assumeKnownKeys(view: View): void {
    for (const [model, keys] of this.known) {
      const plan = coreOf(view.planOf(model));
      for (const key of keys) if (!sendsAsItIs(plan, key, () => false)) this.#hiddenKeys.add(key);
    }
  }

  isHiddenBy(model: Class, key: string): boolean {
    return !!this.#hiddenKeysOf.get(model)?.has(key);
  }

  /** Throws if writing this result would send a hidden value. `restored` has the instances made of copies. */
  refuseLeaks(result: unknown, view: View, restored?: WeakSet<object>): void {
    if (!this.#hidden.size && !this.#hiddenKeys.size) return;
    for (const sighting of sightingsIn(result, view)) {
      // A real instance is written by its own declaration.
      if (isModel(sighting.object) && !restored?.has(sighting.object)) continue;
      const leak = sighting.shown.find(([key, value]) => this.#isLeak(key, value, sighting));
      if (!leak) continue;
      throw new SerializationError(
        `An interceptor has copied ${JSON.stringify(leak[0])}, which a model hides, into a plain object. Declare the route's type with @Serialize(Type), or write @Serialize() below that interceptor's decorator, so that it gets filtered data.`,
      );
    }
  }

  #isLeak(key: string, value: unknown, { object, model }: Sighting): boolean {
    if (!model) {
      const isHidden = this.#hiddenKeys.has(key) || this.#hidden.has(key, value);
      return isHidden && !Object.is(this.#returned.get(object)?.get(key), value);
    }
    // A copy may have lost what hid the value: its subclass, or a property that `when` reads.
    const shown = this.#shown.get(model);
    if (!shown) return false;
    return this.#hidden.has(key, value, shown) || (this.#hiddenKeys.has(key) && !shown.has(key, value));
  }

  #makeRoom(): void {
    const size = [...this.#shown.values()].reduce((sum, marks) => sum + marks.size, this.#hidden.size);
    if (size < MAX_MARKS) return;
    for (const key of this.#hidden.keys()) this.#hiddenKeys.add(key);
    this.#hidden = new Marks();
    for (const model of this.#shown.keys()) this.#shown.set(model, new Marks());
  }
}

function addKey(keys: KeysByModel, model: Class, key: string): void {
  const own = keys.get(model) ?? new Set<string>();
  if (own.size < MAX_KEYS) keys.set(model, own.add(key));
}
