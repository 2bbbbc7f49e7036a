import { refuse } from '../../../core/src/errors/refuse.js';
import { describe } from '../../../core/src/values/inspect.js';
import { whenReady, wrapMethod, type MethodWrapper } from './wrap-method.js';

/**
 * Passes a method's result through a function. Of a promise, it passes the value.
 *
 * @example
 * ```ts
 * class Stock {
 *   @ResultTransformer(toNumber) async count() {}
 * }
 * ```
 */
export function ResultTransformer<Result>(transformer: (result: Result) => unknown): MethodWrapper {
  if (typeof transformer !== 'function') refuse('@ResultTransformer', 'takes a function.');
  return wrapMethod('ResultTransformer', (call, args) =>
    whenReady(call(args), (result) => transformer(result as Result)),
  );
}

/** Passes a method's arguments through a function, which returns the list to call it with, or a promise of that. */
export function ArgumentTransformer<Args extends unknown[]>(
  transformer: (...args: Args) => readonly unknown[] | PromiseLike<readonly unknown[]>,
): MethodWrapper {
  if (typeof transformer !== 'function') refuse('@ArgumentTransformer', 'takes a function.');
  return wrapMethod('ArgumentTransformer', (call, args) =>
    whenReady(transformer(...(args as Args)), (list) => {
      if (!Array.isArray(list))
        refuse('@ArgumentTransformer', `needs an array of arguments, but got ${describe(list)}.`);
      return call(list as unknown[]);
    }),
  );
}
