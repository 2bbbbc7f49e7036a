import { SerializationError, type Class } from '../../../core/src/index.js';
import { coreOf } from '../../../core/src/internal.js';
import { foldedKey, Marks } from './marks.js';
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
  /** The instances whose getter for a folded key is hidden. It may load or compute, so it runs only if that key is sent. */
  readonly #unread = new Map<string, [instance: object, key: string][]>();
  #unreadCount = 0;
  /** The folded keys under which any value counts as hidden. */
  readonly #hiddenKeys = new Set<string>();
  readonly #hiddenKeysOf: KeysByModel = new Map();
  /** What the handler's own objects would have sent anyway. */
  readonly #returned = new WeakMap<object, ReadonlyMap<string, unknown>>();

  /** `known` outlives the call, for those in which an interceptor answers without the handler. */
  constructor(private readonly known: KeysByModel) {}

  note(result: unknown, views: readonly View[]): void {
    this.#makeRoom();
    for (const { object, model, shown, hidden, hiddenGetters } of views.flatMap((view) => sightingsIn(result, view))) {
      const open = new Map(shown.map(([key, value]) => [foldedKey(key), value]));
      for (const [key, value] of hidden) if (open.get(foldedKey(key)) !== value) this.#hidden.add(key, value);
      for (const key of hiddenGetters ?? []) this.#noteGetter(object, key);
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
      for (const key of keys) if (!sendsAsItIs(plan, key, {}, () => false)) this.#hiddenKeys.add(foldedKey(key));
    }
  }

  isHiddenBy(model: Class, key: string): boolean {
    return !!this.#hiddenKeysOf.get(model)?.has(key);
  }

  /** Throws if writing this result would send a hidden value. `restored` has the instances made of copies. */
  refuseLeaks(result: unknown, view: View, restored?: WeakSet<object>): void {
    if (!this.#hidden.size && !this.#hiddenKeys.size && !this.#unread.size) return;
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
    const folded = foldedKey(key);
    this.#readGetters(folded);
    if (!model) {
      const isHidden = this.#hiddenKeys.has(folded) || this.#hidden.has(key, value);
      return isHidden && !Object.is(this.#returned.get(object)?.get(key), value);
    }
    // A copy may have lost what hid the value: its subclass, or a property that `when` reads.
    const shown = this.#shown.get(model);
    if (!shown) return false;
    return this.#hidden.has(key, value, shown) || (this.#hiddenKeys.has(folded) && !shown.has(key, value));
  }

  #noteGetter(instance: object, key: string): void {
    const getters = this.#unread.get(foldedKey(key)) ?? [];
    this.#unread.set(foldedKey(key), getters);
    getters.push([instance, key]);
    this.#unreadCount++;
  }

  #readGetters(folded: string): void {
    const getters = this.#unread.get(folded) ?? [];
    this.#unread.delete(folded);
    this.#unreadCount -= getters.length;
    for (const [instance, key] of getters) {
      try {
        this.#hidden.add(key, Reflect.get(instance, key));
      } catch {
        // It gave the interceptor nothing either.
      }
    }
  }

  #makeRoom(): void {
    const size = [...this.#shown.values()].reduce((sum, marks) => sum + marks.size, this.#hidden.size);
    if (size + this.#unreadCount < MAX_MARKS) return;
    for (const key of [...this.#hidden.keys(), ...this.#unread.keys()]) this.#hiddenKeys.add(key);
    this.#unread.clear();
    this.#unreadCount = 0;
    this.#hidden = new Marks();
    for (const model of this.#shown.keys()) this.#shown.set(model, new Marks());
  }
}

function addKey(keys: KeysByModel, model: Class, key: string): void {
  const own = keys.get(model) ?? new Set<string>();
  if (own.size < MAX_KEYS) keys.set(model, own.add(key));
}
