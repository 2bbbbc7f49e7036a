import type { JsonSchema } from '../../../core/src/index.js';
import { isObject } from '../../../core/src/internal.js';

/** OpenAPI 3.0 has no type `null`, and its `nullable` counts only beside a `type`. */
const NULL = { type: 'object', nullable: true, enum: [null] };

export interface Rewriting {
  /** The `$ref` for a name under `$defs`. */
  refer(name: string): string;
  /** Whether an object may have more keys than its schema lists. */
  readonly isOpen: boolean;
}

/** A draft 2020-12 schema in the words of OpenAPI 3.0, which is `@nestjs/swagger`'s default and which it can upgrade. */
export function toOpenApi(source: JsonSchema, rewriting: Rewriting): JsonSchema {
  const convert = (schema: unknown): unknown => (isObject(schema) ? toOpenApi(schema, rewriting) : schema);
  const schema: JsonSchema = {};
  for (const [keyword, value] of Object.entries(source)) {
    const list = value as unknown[];
    switch (keyword) {
      case '$ref':
        schema.$ref = (value as string).replace(/^#\/\$defs\/(.+)/, (_, name: string) => rewriting.refer(name));
        break;
      case 'type':
        Object.assign(schema, typeOf([value].flat()));
        break;
      case 'const':
        schema.enum = [value];
        break;
      case 'contentEncoding':
        schema.format = 'byte';
        break;
      case 'properties':
        schema.properties = Object.fromEntries(Object.entries(value as object).map(([key, it]) => [key, convert(it)]));
        break;
      case 'additionalProperties':
        if (value !== false || !rewriting.isOpen) schema.additionalProperties = convert(value);
        break;
      case 'prefixItems':
        schema.items = { anyOf: list.map(convert) };
        break;
      case 'items':
      case 'not':
        schema[keyword] = convert(value);
        break;
      case 'anyOf':
      case 'oneOf':
      case 'allOf':
        schema[keyword] = list.map(convert);
        break;
      default:
        schema[keyword] = value;
    }
  }
  return withNullable(schema);
}

function typeOf(types: unknown[]): JsonSchema {
  const others = types.filter((type) => type !== 'null');
  if (others.length > 1) return { anyOf: types.map((type) => typeOf([type])) };
  return others.length ? { type: others[0], ...(types.includes('null') && { nullable: true }) } : structuredClone(NULL);
}

/** Client generators understand `{ type: 'string', nullable: true }` better than a union with null. */
function withNullable(schema: JsonSchema): JsonSchema {
  const { anyOf, ...rest } = schema;
  const [item, ...others] = (anyOf ?? []) as JsonSchema[];
  const isSimple = item?.type && !item.enum && JSON.stringify(others) === JSON.stringify([NULL]);
  return isSimple ? { ...item, ...rest, nullable: true } : schema;
}
