import type { SerializerOptions } from '../declarations/settings.js';
import {
  InvalidArgumentError,
  SerializationError,
  SerializerError,
  UnimplementedSerializerMethodError,
} from '../errors/errors.js';
import { AbstractSerializer, SerializerAware, SerializerInterface } from './base-classes.js';
import { Serializer } from './serializer.js';
import type { Serializers } from './settings.js';

/** A function that works with and without `new`, and carries the base classes and the errors. */
export interface SerializerFactory {
  /** Makes a registry. */
  (serializers?: Serializers | null, options?: SerializerOptions): Serializer;
  /** Makes a registry, exactly as the call without `new` does. */
  new (serializers?: Serializers | null, options?: SerializerOptions): Serializer;
  /** The base of a hand-written serializer. */
  readonly SerializerInterface: typeof SerializerInterface;
  /** The base of a serializer that calls its registry. */
  readonly SerializerAware: typeof SerializerAware;
  /** The base of a serializer that supports nothing by default. */
  readonly AbstractSerializer: typeof AbstractSerializer;
  /** The base of every error that wireform throws. */
  readonly SerializerError: typeof SerializerError;
  /** The error for bad data. */
  readonly SerializationError: typeof SerializationError;
  /** The error for a mistake in the program. */
  readonly InvalidArgumentError: typeof InvalidArgumentError;
  /** The error for a method that a serializer should have overridden. */
  readonly UnimplementedSerializerMethodError: typeof UnimplementedSerializerMethodError;
}

/**
 * Makes a registry. Its serializers are asked in order, and the built-in ones last.
 *
 * @example
 * ```ts
 * const serializer = SerializerFactory(
 *   { BooleanSerializer: new BooleanSerializer() },
 *   { formats: { 'legacy-api': { naming: 'PascalCase' } } },
 * );
 * ```
 */
export const SerializerFactory = /* @__PURE__ */ Object.assign(
  function SerializerFactory(serializers?: Serializers | null, options?: SerializerOptions): Serializer {
    return new Serializer(serializers, options);
  },
  {
    SerializerInterface,
    SerializerAware,
    AbstractSerializer,
    SerializerError,
    SerializationError,
    InvalidArgumentError,
    UnimplementedSerializerMethodError,
  },
) as SerializerFactory;
