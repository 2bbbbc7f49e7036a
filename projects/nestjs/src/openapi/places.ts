// Where the parts of a plan lie in the schema that core has written for it.
import type { JsonSchema } from '../../../core/src/index.js';
import type { Plan, TaggedPlan } from '../../../core/src/internal.js';
import { own } from '../../../core/src/values/keys.js';

export function propertiesOf(schema: JsonSchema | undefined): Record<string, JsonSchema> {
  return (schema?.properties ?? {}) as Record<string, JsonSchema>;
}

/** The schema at a wire path inside an object's. */
export function schemaAt(schema: JsonSchema, path: readonly string[]): JsonSchema | undefined {
  return path.reduce<JsonSchema | undefined>((outer, key) => own(propertiesOf(outer), key), schema);
}

/** The member that one alternative of a tagged union's schema describes. It may be a tagged union again. */
export function memberDescribedBy(alternative: JsonSchema, { path, members, fallback }: TaggedPlan): Plan | undefined {
  const tag = schemaAt(alternative, path);
  // The fallback's tag is any but the known ones.
  return tag?.not ? fallback : members.get(String((tag?.enum as unknown[] | undefined)?.[0]));
}
