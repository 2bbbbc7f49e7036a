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

type Direction = 'serialize' | 'deserialize';

/** What a method of one of our own mappers does where that stands as a type, such as refusing `null`. */
export function methodAsType(mapper: DataMapper, direction: Direction): ((value: unknown) => unknown) | undefined {
  return (mapper[direction] as { '~asType'?: (value: unknown) => unknown })['~asType'];
}

/** Calls a mapper for a value whose place is declared, which then says where `null` and `undefined` may be. */
export function callMapper(mapper: DataMapper, direction: Direction, value: unknown): unknown {
  const asType = methodAsType(mapper, direction);
  return asType ? asType(value) : mapper[direction](value);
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

/** The key under which a mapper that a registry made has what it has bound. */
export const BOUND = /* @__PURE__ */ Symbol.for('wireform.mapper');
