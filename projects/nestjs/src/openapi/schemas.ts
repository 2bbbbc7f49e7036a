import { toStandardSchema, type JsonSchema, type Mapper } from '../../../core/src/index.js';
import { planOf } from '../../../core/src/internal.js';
import { addPropertyNotes } from './property-notes.js';

export const DEFINITIONS = '#/$defs/';

/** A mapper's schema in the words of OpenAPI 3.0, which is `@nestjs/swagger`'s default and which it can upgrade. */
export function schemaOf(mapper: Mapper<unknown>, io: 'input' | 'output'): JsonSchema {
  const { jsonSchema } = toStandardSchema(mapper)['~standard'];
  const schema = jsonSchema[io]({ target: 'openapi-3.0', libraryOptions: { keepNames: true } });
  addPropertyNotes(planOf(mapper, io), schema);
  return schema;
}

/** A copy in which `refer` has replaced each reference to a definition, given its name. */
export function withReferences(schema: JsonSchema, refer: (name: string) => string): JsonSchema {
  return JSON.parse(JSON.stringify(schema), (key, value: unknown) => {
    if (key !== '$ref' || typeof value !== 'string' || !value.startsWith(DEFINITIONS)) return value;
    const [name, ...inside] = value.slice(DEFINITIONS.length).split('/');
    return [refer(name), ...inside].join('/');
  }) as JsonSchema;
}

/** A copy in which an object may have more keys than its schema lists. */
export function opened(schema: JsonSchema): JsonSchema {
  return JSON.parse(JSON.stringify(schema), (key, value: unknown) =>
    key === 'additionalProperties' && value === false ? undefined : value,
  ) as JsonSchema;
}

/** OpenAPI 3.0 has no type `null`, and its `nullable` counts only beside a `type`. */
export function orNull(schema: JsonSchema): JsonSchema {
  const alternatives = (schema.anyOf ?? []) as JsonSchema[];
  if (!Object.keys(schema).length || [schema, ...alternatives].some((it) => it.nullable)) return schema;
  if (schema.type && !(schema.enum ?? schema.anyOf ?? schema.oneOf ?? schema.allOf)) {
    return { ...schema, nullable: true };
  }
  return { anyOf: [schema, { type: 'object', nullable: true, enum: [null] }] };
}
