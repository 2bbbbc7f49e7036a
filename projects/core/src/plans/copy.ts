import type { Plan } from './plan.js';

/** A plan of the same shape, without what has been made of the original. */
export function copyOf<P extends Plan>(plan: P): P {
  return { ...plan, origin: undefined, converter: undefined, textWriter: undefined, listWriter: undefined };
}
