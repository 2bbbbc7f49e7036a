// Says what a schema of draft 2020-12 says in the words of an older dialect.
import type { JsonSchema } from '../declarations/json-schema.js';
import { isObject } from '../values/inspect.js';

const HOLDS_SCHEMAS = 'items prefixItems additionalItems additionalProperties propertyNames not anyOf oneOf allOf';
const HOLDS_NAMED_SCHEMAS = 'properties patternProperties $defs';

/** A copy of a schema in which `rewrite` has replaced each schema, from the inside out. */
export function rewriteSchemas(source: JsonSchema, rewrite: (schema: JsonSchema) => JsonSchema): JsonSchema {
  const visit = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(visit);
    return isObject(value) ? rewriteSchemas(value, rewrite) : value;
  };
  const schema = { ...source };
  for (const keyword of HOLDS_SCHEMAS.split(' ')) {
    if (keyword in schema) schema[keyword] = visit(schema[keyword]);
  }
  for (const keyword of HOLDS_NAMED_SCHEMAS.split(' ')) {
    const named = schema[keyword];
    if (!isObject(named)) continue;
    schema[keyword] = Object.fromEntries(Object.entries(named).map(([name, value]) => [name, visit(value)]));
  }
  return rewrite(schema);
}

export function toDraft07(source: JsonSchema): JsonSchema {
  const converted = rewriteSchemas(source, ({ $defs, prefixItems, ...schema }) => {
    if ($defs) schema.definitions = $defs;
    if (typeof schema.$ref === 'string') schema.$ref = schema.$ref.replaceAll('/$defs/', '/definitions/');
    if (prefixItems) {
      if ('items' in schema) schema.additionalItems = schema.items;
      schema.items = prefixItems;
    }
    return withLoneReference(schema);
  });
  return { ...converted, $schema: 'http://json-schema.org/draft-07/schema#' };
}

/** What OpenAPI 3.0 has no word for is left out, so the result may allow more than its source, and never less. */
export function toOpenApi30({ $schema, $defs, ...root }: JsonSchema): JsonSchema {
  const convert = (schema: JsonSchema): JsonSchema =>
    rewriteSchemas(schema, (part) => withLoneReference(withNullable(withTypedFormats(withOlderKeywords(part)))));
  return { ...convert(root), ...(isObject($defs) && convert({ $defs })) };
}

/** Before 2019, whatever stood beside a `$ref` was ignored. */
function withLoneReference(schema: JsonSchema): JsonSchema {
  const { $ref, ...rest } = schema;
  if (!$ref || !Object.keys(rest).length) return schema;
  return { ...rest, allOf: [{ $ref }, ...((rest.allOf ?? []) as JsonSchema[])] };
}

function withOlderKeywords(source: JsonSchema): JsonSchema {
  const { const: only, contentEncoding, examples, prefixItems, propertyNames, patternProperties, ...schema } = source;
  if (only !== undefined) schema.enum = [only];
  if (contentEncoding === 'base64') schema.format = 'byte';
  if (Array.isArray(examples) && examples.length) schema.example = examples[0];
  if (patternProperties) delete schema.additionalProperties;
  if (Array.isArray(prefixItems)) {
    schema.items = { anyOf: isObject(schema.items) ? prefixItems.concat(schema.items) : prefixItems };
  }
  if (schema.type === 'array') schema.items ??= {};
  if (typeof schema.exclusiveMinimum === 'number') {
    Object.assign(schema, { minimum: schema.exclusiveMinimum, exclusiveMinimum: true });
  }
  if (typeof schema.exclusiveMaximum === 'number') {
    Object.assign(schema, { maximum: schema.exclusiveMaximum, exclusiveMaximum: true });
  }
  return schema;
}

/** Client generators take an alternative that names only a `format` for any value, and then the whole. */
function withTypedFormats(schema: JsonSchema): JsonSchema {
  const { type, anyOf, ...rest } = schema;
  if (type !== 'string' || !Array.isArray(anyOf)) return schema;
  const alternatives = anyOf as JsonSchema[];
  if (!alternatives.every((alternative) => Object.keys(alternative).join() === 'format')) return schema;
  return { ...rest, anyOf: alternatives.map((alternative) => ({ type, ...alternative })) };
}

/**
 * OpenAPI 3.0 has no type `null`, and its `nullable` counts only beside a `type`. Tools disagree on what it means
 * beside `anyOf` or its like, so there `null` is an alternative of its own.
 */
function withNullable(schema: JsonSchema): JsonSchema {
  const { type, anyOf, ...rest } = schema;
  if (type === 'null') return { ...rest, type: 'object', nullable: true, enum: [null] };
  if (Array.isArray(type)) {
    const alternatives = (type as string[]).map((one) =>
      withNullable(one === 'null' ? { type: one } : withOlderKeywords({ ...schema, type: one })),
    );
    return withNullable({ anyOf: alternatives.sort((a, b) => Number(isNull(a)) - Number(isNull(b))) });
  }
  if (type || !Array.isArray(anyOf) || anyOf.length !== 2) return schema;
  const [item, other] = anyOf as JsonSchema[];
  const isSimple = item.type && !(item.enum ?? item.anyOf ?? item.oneOf ?? item.allOf);
  return isSimple && isNull(other) ? { ...item, ...rest, nullable: true } : schema;
}

function isNull(schema: JsonSchema): boolean {
  return schema.nullable === true && JSON.stringify(schema.enum) === '[null]';
}
