import { describe, refuse } from '../../../core/src/internal.js';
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
  refuse('@ResultTransformer', typeof transformer !== 'function' && 'takes a function.');
  return wrapMethod('ResultTransformer', (call, args) =>
    whenReady(call(args), (result) => transformer(result as Result)),
  );
}

/** Passes a method's arguments through a function, which returns the list to call it with, or a promise of that. */
export function ArgumentTransformer<Args extends unknown[]>(
  transformer: (...args: Args) => readonly unknown[] | PromiseLike<readonly unknown[]>,
): MethodWrapper {
  refuse('@ArgumentTransformer', typeof transformer !== 'function' && 'takes a function.');
  return wrapMethod('ArgumentTransformer', (call, args) =>
    whenReady(transformer(...(args as Args)), (list) => {
      refuse('@ArgumentTransformer', !Array.isArray(list) && `needs an array of arguments, but got ${describe(list)}.`);
      return call(list as unknown[]);
    }),
  );
}
