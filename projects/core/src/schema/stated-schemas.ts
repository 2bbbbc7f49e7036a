// A user's schema may be a whole document, as other libraries produce them, and must now stand inside another.
import type { JsonSchema } from '../declarations/json-schema.js';

const LOCAL_REFERENCE = /(?<=[{,]"\$ref":")#(?=["/])/g;

/** Whether a schema points into itself, which holds only as long as it has an address. */
export function refersToItself(schema: JsonSchema): boolean {
  return JSON.stringify(schema).search(LOCAL_REFERENCE) >= 0;
}

/** A copy of a schema for the place at `pointer`. */
export function movedTo(pointer: string, { $schema, $id, ...schema }: JsonSchema): JsonSchema {
  return JSON.parse(JSON.stringify(schema).replace(LOCAL_REFERENCE, () => pointer)) as JsonSchema;
}
