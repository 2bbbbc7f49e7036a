// One exception may reach many viewers, as a constant or by a shared promise, so no viewer's body is ever left on it.
import type { Entries } from '../../../core/src/values/inspect.js';
import { define } from './nested.js';

type Member = (this: unknown, ...args: unknown[]) => unknown;

/** An exception of the same class, in which these properties take the place of the original's. */
export function copyWith(original: object, replaced: PropertyDescriptorMap): object {
  const blank = original instanceof Error ? new Error() : {};
  const copy = Object.setPrototypeOf(blank, Object.getPrototypeOf(original) as object | null) as object;

  /** Only the original has its private state, which a member of the class may need. */
  const shared = (member: Member): Member =>
    function (...args) {
      try {
        return member.apply(this, args);
      } catch (error) {
        if (!(error instanceof TypeError) || !Object.isExtensible(original)) throw error;
        return whileReplaced(original, replaced, () => member.apply(original, args));
      }
    };
  for (const [key, { get, set, value }] of inheritedMembersOf(original)) {
    if (get) Object.defineProperty(copy, key, { get: shared(get), set, configurable: true });
    else if (typeof value === 'function') define(copy, key, shared(value as Member), false);
  }

  /** An arrow function is tied to the original. */
  const tied = (member: Member): Member =>
    new Proxy(member, { apply: (_, self, args) => whileReplaced(original, replaced, () => member.apply(self, args)) });
  for (const key of Reflect.ownKeys(original) as string[]) {
    const value = (original as Entries)[key];
    const isTied = typeof value === 'function' && !value.prototype;
    const isListed = Object.prototype.propertyIsEnumerable.call(original, key);
    define(copy, key, isTied ? tied(value as Member) : value, isListed);
  }
  return Object.defineProperties(copy, replaced);
}

/** What the classes of an object declare, from the parent's to its own. */
function inheritedMembersOf(object: object): [string, { get?: Member; set?: Member; value?: unknown }][] {
  const prototype = Object.getPrototypeOf(object) as object | null;
  if (!prototype || prototype === Error.prototype || prototype === Object.prototype) return [];
  const own = Object.entries(Object.getOwnPropertyDescriptors(prototype)).filter(([key]) => key !== 'constructor');
  return [...inheritedMembersOf(prototype), ...own];
}

/** No other request runs meanwhile. It throws if the object is frozen. */
function whileReplaced(object: object, replaced: PropertyDescriptorMap, run: () => unknown): unknown {
  const before = Object.keys(replaced).map((key) => [key, Object.getOwnPropertyDescriptor(object, key)] as const);
  try {
    Object.defineProperties(object, replaced);
    return run();
  } finally {
    for (const [key, descriptor] of before) {
      if (descriptor) Reflect.defineProperty(object, key, descriptor);
      else Reflect.deleteProperty(object, key);
    }
  }
}
