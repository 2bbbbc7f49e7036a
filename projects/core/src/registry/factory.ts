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
  (serializers?: Serializers | null, options?: SerializerOptions): Serializer;
  new (serializers?: Serializers | null, options?: SerializerOptions): Serializer;
  readonly SerializerInterface: typeof SerializerInterface;
  readonly SerializerAware: typeof SerializerAware;
  readonly AbstractSerializer: typeof AbstractSerializer;
  readonly SerializerError: typeof SerializerError;
  readonly SerializationError: typeof SerializationError;
  readonly InvalidArgumentError: typeof InvalidArgumentError;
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
