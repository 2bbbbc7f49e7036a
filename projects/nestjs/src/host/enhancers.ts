// Where `@UseInterceptors` and `@UsePipes` keep what they bind.
import type { Class } from '../../../core/src/index.js';
import { metadataOf } from './metadata.js';

export const INTERCEPTORS = '__interceptors__';
export const PIPES = '__pipes__';

/** The classes and instances that a class and its handler bind, from the outermost to the innermost. */
export function interceptorsOf(host: Class, handler: object): unknown[] {
  return [host, handler].flatMap((target) => metadataOf<unknown[]>(INTERCEPTORS, target) ?? []);
}
