import type { Entries } from '../values/inspect.js';
import { silence } from './user-code.js';

/**
 * Calls a writing hook with what has been written so far, and gives nothing if it looks at a key that is not reliable.
 * A hook may mask its value by a sibling's, and would not if that were absent.
 */
export function unlessPeeking(
  plain: Entries,
  isReliable: (key: string) => boolean,
  hook: (plain: Entries) => unknown,
): unknown {
  let isSure = true;
  const note = (key: string | symbol): void => {
    isSure &&= typeof key === 'symbol' || isReliable(key);
  };
  const result = hook(
    new Proxy(plain, {
      get: (target, key): unknown => (note(key), Reflect.get(target, key)),
      has: (target, key) => (note(key), key in target),
      getOwnPropertyDescriptor: (target, key) => (note(key), Reflect.getOwnPropertyDescriptor(target, key)),
      set: (target, key, value) => Reflect.set(target, key, value),
      ownKeys: (target) => (note(ALL_KEYS), Reflect.ownKeys(target)),
    }),
  );
  return isSure ? result : silence(result);
}

/** What `isReliable` is asked when the hook lists the keys. No field has this name. */
export const ALL_KEYS = '\0';
