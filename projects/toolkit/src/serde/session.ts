import { DEFAULT_MAX_DEPTH } from '../../../core/src/errors/issue.js';
import { tooDeep } from '../failures.js';
import { checkRegistryOptions, type RegistryOptions } from '../mapping.js';
import { globalRegistry, type SerdeRegistry } from './registry.js';

/** Where classes are looked up, and how declared models are mapped. */
export interface SerdeOptions extends RegistryOptions {
  /** The global one by default. Its classes also serve inside declared models, unless `serializer` is given. */
  registry?: SerdeRegistry;
}

export interface Session extends SerdeOptions {
  readonly registry: SerdeRegistry;
}

/** A back end's methods have no room for options. They are synchronous, so these two can carry them downwards. */
let current: Session | undefined;
let depth = 0;

/** Converts one value with the given options, or else with those of the value around it. */
export function enter<T>(where: string, options: SerdeOptions | undefined, convert: (session: Session) => T): T {
  if (options) checkRegistryOptions(where, options, 'registry');
  if (depth > DEFAULT_MAX_DEPTH) throw tooDeep();
  const outer = current;
  current = outer && !options ? outer : { ...options, registry: options?.registry ?? globalRegistry() };
  depth++;
  try {
    return convert(current);
  } finally {
    depth--;
    current = outer;
  }
}
