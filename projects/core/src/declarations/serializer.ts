import type { Context } from './context.js';
import type { JsonSchema } from './json-schema.js';
import type { Class, Type } from './type.js';

/** What a hand-written serializer says and does: one or both pairs of methods. */
export interface SerializerBehaviour {
  /** The types to be asked about, as types or class names. Without it, the serializer is asked about every value. */
  readonly types?: readonly Type[];
  /** The formats to be asked about. `null` is the default format. */
  readonly formats?: readonly (string | null)[];
  /**
   * Whether it is asked only about types that no built-in serializer knows, and so never stands in for a model.
   * @internal
   */
  readonly isLastResort?: boolean;
  /**
   * Is shown each model that its registry plans, and may refuse it.
   * @internal
   */
  examineModel?(declaration: { readonly class: Class }, writesResponse: boolean): void;
  /** Whether it writes this value. */
  supportsSerialize?(data: unknown, format?: string | null): boolean;
  /** Turns a value that it supports into plain data. */
  serialize?(data: unknown, format?: string | null, context?: Context): unknown;
  /** Whether it reads this data as the type of this name. */
  supportsDeserialize?(data: unknown, className: string, format?: string | null): boolean;
  /** Turns data that it supports into a value. */
  deserialize?(data: unknown, className: string, format?: string | null, context?: Context): unknown;
  /** The JSON Schema of what it reads (`input`) or writes (`output`) for a type, or nothing for one that it leaves alone. */
  schema?(className: string, format: string | null, io: 'input' | 'output'): JsonSchema | undefined;
}
