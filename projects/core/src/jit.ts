import type { Jit } from './declarations/settings.js';
import { GENERATOR } from './generated/engine.js';

/**
 * The generator of code, for a browser, whose bundle otherwise leaves it out.
 *
 * @example
 * ```ts
 * SerializerFactory({}, { jit });
 * ```
 */
export const jit: Jit = { '~engine': GENERATOR };
