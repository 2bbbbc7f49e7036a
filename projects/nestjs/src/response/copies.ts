import { isObject, isPlain, type Entries } from '../../../core/src/values/inspect.js';
import { define, findNested, holds, isModel, replaceNested } from './nested.js';

/** Instances of one class with the same keys, and the values that they have under each. */
type Shape = Map<string, Set<unknown>>;

/** The key under which a model rides among the keys that were added to its copy. No data can guess it. */
const MODEL = `wireform:${Math.random()}`;

/**
 * The models that a handler returned, by which to know them again after an interceptor has spread or cloned them.
 * A copy is a plain object with all of a model's keys, and at least half of its values.
 */
export class Copies {
  readonly #shapes = new Map<object, Map<string, Shape>>();

  constructor(result: unknown) {
    for (const model of findNested(result, isModel)) {
      const prototype = Object.getPrototypeOf(model) as object;
      const entries = Object.entries(model).filter(([, value]) => value !== undefined);
      const keys = entries.map(([key]) => key);
      const shapes = this.#shapes.get(prototype) ?? new Map<string, Shape>();
      const shape: Shape = shapes.get(keys.join()) ?? new Map(keys.map((key) => [key, new Set()]));
      for (const [key, value] of entries) shape.get(key)?.add(value);
      this.#shapes.set(prototype, shapes.set(keys.join(), shape));
    }
  }

  areIn(result: unknown): boolean {
    return this.#shapes.size > 0 && holds(result, this.#isCopy);
  }

  /** Writes each copy as its model, beside the keys that were added to it. */
  write(result: unknown, write: (result: unknown) => unknown): unknown {
    return merged(write(this.#restored(result)));
  }

  readonly #isCopy = (value: object): boolean => !!this.#originalOf(value);

  #restored(result: unknown): unknown {
    const matches = (value: object): boolean => isModel(value) || this.#isCopy(value);
    return replaceNested(result, matches, (copy) => {
      const original = this.#originalOf(copy);
      if (!original) return copy;
      const model = Object.create(original.prototype) as object;
      const wrapper = { [MODEL]: model };
      for (const [key, value] of Object.entries(copy)) {
        define(original.shape.has(key) ? model : wrapper, key, this.#restored(value));
      }
      return wrapper;
    });
  }

  /** The shape with the most keys wins, since a key that it lacked would pass for an added one. */
  #originalOf(value: object): { prototype: object; shape: Shape } | undefined {
    if (!isPlain(value)) return undefined;
    let best: { prototype: object; shape: Shape } | undefined;
    for (const [prototype, shapes] of this.#shapes) {
      for (const shape of shapes.values()) {
        if (shape.size > (best?.shape.size ?? 0) && fits(value, shape)) best = { prototype, shape };
      }
    }
    return best;
  }
}

function fits(value: Entries, shape: Shape): boolean {
  let same = 0;
  for (const [key, values] of shape) {
    if (!Object.hasOwn(value, key)) return false;
    // A deep clone has other objects than its original, so only scalars can tell against it.
    const isCloned = shape.size > 1 && typeof value[key] === 'object';
    if (isCloned || values.has(value[key])) same++;
  }
  return same * 2 >= shape.size;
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
