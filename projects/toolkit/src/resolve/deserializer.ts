import type { SerializerLike, TypeDescriptor } from '../../../core/src/index.js';
import { refuse, refuseUnknownOptions } from '../../../core/src/errors/refuse.js';
import { readerOf, type SerializerScope } from '../class-entry.js';
import { pipelineType } from './as-type.js';
import { checkLogging, type Logging } from './logging.js';
import { writePath } from './paths.js';
import type { DeserializerResolver } from './resolver.js';

/** The resolvers of a `Deserializer`, and how it reports their issues. */
export interface DeserializerConfig extends Logging {
  /** One for each property to fill. They run in this order. */
  readonly resolvers?: readonly DeserializerResolver[];
}

/**
 * Fills a `To` from a `From`, one property for each resolver.
 *
 * @example
 * ```ts
 * const deserializer = new Deserializer<unknown, Track>({ resolvers: [resolve('title').validateString().fallback('')] });
 * deserializer.deserialize(body, new Track());
 * ```
 */
export class Deserializer<From = unknown, To extends object = object> {
  readonly #logging: Logging;
  #resolvers: readonly DeserializerResolver[] = [];

  constructor(config: DeserializerConfig = {}) {
    const { resolvers = [], ...logging } = config;
    refuseUnknownOptions('Deserializer', config, ['resolvers', 'logLevel', 'customError', 'logger']);
    checkLogging('Deserializer', logging);
    this.#logging = logging;
    this.setResolvers(resolvers);
  }

  /** Adds a resolver after the others. */
  addResolver(resolver: DeserializerResolver): void {
    this.addResolvers([resolver]);
  }

  /** Adds resolvers after the others. */
  addResolvers(resolvers: readonly DeserializerResolver[]): void {
    this.setResolvers([...this.#resolvers, ...resolvers]);
  }

  /** Replaces all resolvers. */
  setResolvers(resolvers: readonly DeserializerResolver[]): void {
    for (const [index, resolver] of resolvers.entries()) {
      if (!resolver?.target) refuse(`Resolver ${index + 1}`, 'is not finished. End it with fallback().');
      if (!resolver.target.length) refuse(`Resolver ${index + 1}`, 'has nowhere to write. Give it a path, or to().');
    }
    this.#resolvers = [...resolvers];
  }

  /** Runs every resolver, then writes their values to `to` and returns it. If one throws, `to` is unchanged. */
  deserialize(from: From, to: To): To {
    if (typeof to !== 'object' || !to) refuse('deserialize', 'takes the data, and then the object to fill.');
    const results = this.#resolvers.map((resolver) => [resolver.target, resolver.run(from, this.#logging)] as const);
    for (const [path, value] of results) writePath(to, path, value);
    return to;
  }

  /** A field's type that reads a new instance of a class through these resolvers, and writes it as that class. */
  asType(type: new () => To): TypeDescriptor<To> {
    if (typeof type !== 'function') refuse('asType', 'takes the class to fill.');
    return pipelineType((data) => this.deserialize(data as From, new type()), type);
  }

  /** A registry entry that reads this class through these resolvers, at every depth. It does not write. */
  asSerializer(type: new () => To, options: SerializerScope = {}): SerializerLike {
    if (typeof type !== 'function') refuse('asSerializer', 'takes the class to fill.');
    return { ...readerOf(type, options), deserialize: (data) => this.deserialize(data as From, new type()) };
  }
}
