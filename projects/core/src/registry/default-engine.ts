import type { Engine } from '../calls/engine.js';
import { GENERATOR } from '../generated/engine.js';

/** The engine for `jit: true`. A browser's bundle has `default-engine.browser.ts` in place of this file. */
export const DEFAULT_ENGINE: Engine = GENERATOR;
