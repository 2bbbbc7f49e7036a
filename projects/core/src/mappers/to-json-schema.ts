import { boundOf, planOf } from '../calls/bound.js';
import type { JsonSchema } from '../declarations/json-schema.js';
import { refuse } from '../errors/refuse.js';
import { SchemaWriter } from '../schema/schema-writer.js';
import type { Mapper } from './mapper.js';

/** The options of `toJsonSchema`. */
export interface JsonSchemaOptions {
  /** `'input'` describes what the mapper reads, and `'output'`, the default, what it writes for a complete value. */
  io?: 'input' | 'output';
}

/**
 * The JSON Schema (draft 2020-12) of a mapper's plain data, in its format and view. Models stand under `$defs`.
 * What only a user's code knows, such as a hook's result, is described as any value.
 */
export function toJsonSchema<T>(mapper: Mapper<T>, { io = 'output' }: JsonSchemaOptions = {}): JsonSchema {
  if (io !== 'input' && io !== 'output') refuse('toJsonSchema', "needs 'input' or 'output' for io.");
  const writer = new SchemaWriter(boundOf(mapper).setup, io);
  const root = writer.describe(planOf(mapper, io));
  const $defs = Object.fromEntries(writer.definitions);
  return {
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    ...root,
    ...(writer.definitions.size && { $defs }),
  };
}
