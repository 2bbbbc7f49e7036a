import { refuse } from '../errors/refuse.js';
import type { JsonSchema } from './json-schema.js';

/** A two-way conversion. It works by itself, and as a type in any model. */
export interface DataMapper<T = unknown, Plain = unknown> {
  /** Turns a value into plain data. */
  serialize(value: T): Plain;
  /** Turns plain data into a value. */
  deserialize(data: Plain): T;
  /** The JSON Schema of its plain data. Without one, that data is described as unknown. */
  readonly schema?: JsonSchema;
}

/** Calls a mapper for a value whose place is declared. The built-in mappers then refuse `null` and `undefined`. */
export function callMapper(mapper: DataMapper, direction: 'serialize' | 'deserialize', value: unknown): unknown {
  // eslint-disable-next-line @typescript-eslint/unbound-method -- only a property of the method is read
  const { '~strict': strict } = mapper[direction] as { '~strict'?: (value: unknown) => unknown };
  return strict ? strict(value) : mapper[direction](value);
}

/**
 * Makes a `DataMapper` from two functions.
 *
 * @example
 * ```ts
 * const decimal = createMapper({ serialize: (value: Decimal) => value.toString(), deserialize: (text) => new Decimal(text) });
 * ```
 */
export function createMapper<T, Plain = unknown>(mapper: DataMapper<T, Plain>): DataMapper<T, Plain> {
  const isComplete = typeof mapper?.serialize === 'function' && typeof mapper.deserialize === 'function';
  if (!isComplete) refuse('createMapper', 'needs both serialize and deserialize.');
  return {
    serialize: (value) => mapper.serialize(value),
    deserialize: (data) => mapper.deserialize(data),
    ...(mapper.schema && { schema: mapper.schema }),
  };
}
