import type { JsonSchema } from '../../../core/src/index.js';

export type Definitions = Readonly<Record<string, JsonSchema>>;

/** The schemas with a type that a schema stands for, through its references and its alternatives. */
export function alternativesOf(schema: JsonSchema, definitions: Definitions): JsonSchema[] {
  const found = new Set([schema]);
  for (const { $ref, type, anyOf, allOf } of found) {
    const definition = typeof $ref === 'string' ? definitions[$ref.split('/').pop()!] : undefined;
    if (definition) found.add(definition);
    if (!type) for (const member of (anyOf ?? allOf ?? []) as JsonSchema[]) found.add(member);
  }
  return [...found].filter((alternative) => alternative.type);
}
