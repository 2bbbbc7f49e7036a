import type { Engine } from '../calls/engine.js';
import { CLOSURES } from '../closures/engine.js';

/** A page seldom converts enough to repay the generator's bytes, and its Content Security Policy may forbid it anyway. */
export const DEFAULT_ENGINE: Engine = CLOSURES;
