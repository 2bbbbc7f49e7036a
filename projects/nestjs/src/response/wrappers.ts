// GraphQL reads what a query names: a getter, a method, or whatever those make of private state. No search can find
// the models in there, and a copy would lack that state, so such an object is filtered as it is read.
import { isPlain, isPromise, tagOf } from '../../../core/src/values/inspect.js';

type Filter = (value: unknown) => unknown;
type Method = (...args: unknown[]) => unknown;

/** What holds no model, or holds all of them in plain sight. */
const TRANSPARENT = new Set(['Array', 'Map', 'Set', 'URL', 'RegExp', 'Error', 'ArrayBuffer']);

export function isWrapper(value: object): boolean {
  if (isPlain(value)) return Object.values(value).some((member) => typeof member === 'function');
  return !TRANSPARENT.has(tagOf(value));
}

/** A stand-in of the same class. Getters and methods run on the original, and what they give passes the filter. */
export function filteredView(original: object, filter: Filter): object {
  const read = (key: string | symbol): unknown => {
    const value: unknown = Reflect.get(original, key);
    if (typeof value !== 'function' || key === 'constructor') return filter(value);
    if (key !== Symbol.iterator) return filteredMethod(value as Method, original, filter);
    return () => Array.from(original as Iterable<unknown>, filter).values();
  };
  // A proxy of the original itself could not differ from it in a frozen property.
  return new Proxy(Object.create(Object.getPrototypeOf(original) as object | null) as object, {
    get: (_, key) => read(key),
    set: (_, key, value) => Reflect.set(original, key, value),
    has: (_, key) => key in original,
    ownKeys: () => Reflect.ownKeys(original),
    getOwnPropertyDescriptor(_, key) {
      const own = Reflect.getOwnPropertyDescriptor(original, key);
      return own && { get: () => read(key), enumerable: own.enumerable, configurable: true };
    },
  });
}

export function filteredMethod(method: Method, owner: object, filter: Filter): Method {
  return (...args) => {
    const result = method.apply(owner, args);
    return isPromise(result) && tagOf(result) === 'Promise' ? result.then(filter) : filter(result);
  };
}
