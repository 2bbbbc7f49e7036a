import type { Infer, Type } from '../../../core/src/index.js';
import { refuse } from '../../../core/src/errors/refuse.js';
import { copy } from '../../../core/src/values/copy.js';
import { describe, isPromise } from '../../../core/src/values/inspect.js';
import { failure } from '../failures.js';
import { checkRegistryOptions, type RegistryOptions } from '../mapping.js';
import { checkLogging, type CustomError, type DeserializerLogLevel, type Logging } from './logging.js';
import { blankOf, readEachNested, readNested } from './nested.js';
import { parsePath } from './paths.js';
import { DeserializerResolver, type Pipeline } from './resolver.js';

/**
 * Starts a pipeline at a property or a dotted path. Without one, it starts at the whole input.
 *
 * @example
 * ```ts
 * resolve('stats.views').to('views').validateString().map(Number).validateNumber().fallback(0);
 * ```
 */
export function resolve<T = unknown>(path?: string): DeserializerResolverBuilder<T> {
  const builder = new DeserializerResolverBuilder<T>();
  return path === undefined ? builder : builder.resolve(path);
}

/** A pipeline whose value is a `T` so far. Each operator returns a new builder, so one can be the stem of many. */
export class DeserializerResolverBuilder<T = unknown> {
  #pipeline: Pipeline = { from: [], to: [], steps: [], logging: {} };

  /** Reads from this path, and writes to the same one unless `to` follows. */
  resolve(path: string): DeserializerResolverBuilder<T> {
    const keys = parsePath('resolve', path);
    return this.#with({ from: keys, to: keys });
  }

  /** Writes to this property or dotted path. */
  to(path: string): DeserializerResolverBuilder<T> {
    return this.#with({ to: parsePath('to', path) });
  }

  /** Goes on with what the function returns. `undefined` is an issue. */
  map<U>(transform: (value: T) => U): DeserializerResolverBuilder<Exclude<U, undefined>> {
    return this.#step('map', synchronous('map', transform), { blank: undefined });
  }

  /** Shows the value to a function on every run: `undefined` if it is missing or an earlier operator failed. */
  tap(observe: (value: T | undefined) => unknown): DeserializerResolverBuilder<T> {
    if (typeof observe !== 'function') refuse('tap', 'takes a function.');
    return this.#step('tap', (value) => (observe(value), value));
  }

  /** Reads the value as a `Deserializable` class, a declared model or any other type. */
  deserializeTo<const U extends Type>(type: U, options: RegistryOptions = {}): DeserializerResolverBuilder<Infer<U>> {
    checkRegistryOptions('deserializeTo', options);
    const blank = (): unknown => blankOf(type, options);
    return this.#step('deserializeTo', (value) => readNested(type, value, options), { blank });
  }

  /** Like `deserializeTo`, for each item of an array or another collection. */
  deserializeToArrayOf<const U extends Type>(
    type: U,
    options: RegistryOptions = {},
  ): DeserializerResolverBuilder<Infer<U>[]> {
    checkRegistryOptions('deserializeToArrayOf', options);
    return this.#step('deserializeToArrayOf', (value) => readEachNested(type, value, options), { blank: undefined });
  }

  /** Lets only those values pass that a type guard accepts, and narrows their type. */
  validate<U extends T>(test: (value: T) => value is U): DeserializerResolverBuilder<U>;
  /** Lets only those values pass for which the function returns something truthy. */
  validate(test: (value: T) => unknown): DeserializerResolverBuilder<T>;
  validate(test: (value: T) => unknown): DeserializerResolverBuilder<T> {
    const passes = synchronous('validate', test);
    return this.#step('validate', (value) => {
      if (passes(value)) return value;
      throw failure('failed_validation', 'The value is not valid.');
    });
  }

  /** Lets only strings pass. */
  validateString(): DeserializerResolverBuilder<string> {
    return this.#expect('a string', (value) => typeof value === 'string');
  }

  /** Lets only numbers pass, and not `NaN`. */
  validateNumber(): DeserializerResolverBuilder<number> {
    return this.#expect('a number', (value) => typeof value === 'number' && !Number.isNaN(value));
  }

  /** Lets only booleans pass. */
  validateBoolean(): DeserializerResolverBuilder<boolean> {
    return this.#expect('a boolean', (value) => typeof value === 'boolean');
  }

  /** Lets only arrays pass. */
  validateArray(): DeserializerResolverBuilder<T extends readonly unknown[] ? T : unknown[]> {
    return this.#expect('an array', Array.isArray);
  }

  /** Overrides the deserializer's log level. */
  setLogLevel(logLevel: DeserializerLogLevel): DeserializerResolverBuilder<T> {
    return this.#log('setLogLevel', { logLevel });
  }

  /** Overrides the class that the deserializer throws at the level `Throw`. */
  setCustomError(customError: CustomError): DeserializerResolverBuilder<T> {
    return this.#log('setCustomError', { customError });
  }

  /**
   * Ends the pipeline with what stands in after any issue: a value, or a function that is called each time. With
   * neither, it is `undefined`, or after `deserializeTo` an instance read from `{}`.
   */
  fallback<Fallback = undefined>(fallback?: Fallback | (() => Fallback)): DeserializerResolver<T | NoInfer<Fallback>> {
    const { blank } = this.#pipeline;
    const make = !arguments.length && blank ? blank : typeof fallback === 'function' ? fallback : () => copy(fallback);
    return new DeserializerResolver(this.#pipeline, make as () => Fallback);
  }

  #expect<U>(expected: string, test: (value: unknown) => boolean): DeserializerResolverBuilder<U> {
    return this.#step('validate', (value) => {
      if (test(value)) return value;
      throw failure('invalid_type', `Expected ${expected}, but got ${Number.isNaN(value) ? 'NaN' : describe(value)}.`);
    });
  }

  #log(where: string, logging: Logging): DeserializerResolverBuilder<T> {
    checkLogging(where, logging);
    return this.#with({ logging: { ...this.#pipeline.logging, ...logging } });
  }

  #step<U>(name: string, apply: (value: T) => unknown, changes?: Partial<Pipeline>): DeserializerResolverBuilder<U> {
    const step = { name, apply: apply as (value: unknown) => unknown };
    return this.#with({ steps: [...this.#pipeline.steps, step], ...changes });
  }

  #with<U>(changes: Partial<Pipeline>): DeserializerResolverBuilder<U> {
    const builder = new DeserializerResolverBuilder<U>();
    builder.#pipeline = { ...this.#pipeline, ...changes };
    return builder;
  }
}

/** A promise is truthy, so an async validator would let every value pass. */
function synchronous<T>(operator: string, callback: (value: T) => unknown): (value: T) => unknown {
  if (typeof callback !== 'function') refuse(operator, 'takes a function.');
  return (value) => {
    const result = callback(value);
    // Nobody else can reach this promise, and its rejection would end the process.
    if (result instanceof Promise) result.catch(() => undefined);
    if (isPromise(result)) refuse(operator, 'returned a promise. It must be synchronous: await the value beforehand.');
    return result;
  };
}
