// What a schema says of a property, beyond what its type does.
import { integer, type JsonSchema } from '../../../core/src/index.js';
import type { Constraint } from './constraint.js';
import type { Property } from './property.js';
import { documentedTypeOf, pluralityOf } from './shape.js';

const FORMATS: Partial<Record<string, string>> = { isEmail: 'email', isUuid: 'uuid' };
const JSON_TYPES = new Map<unknown, 'string' | 'number' | 'integer' | 'boolean'>([
  [String, 'string'],
  [Number, 'number'],
  [integer, 'integer'],
  [Boolean, 'boolean'],
]);

/** For a value that may be anything, such as a transformed one: the scalar type that `@ApiProperty` has told clients. */
export function statedKeywordsOf(property: Property, holdsNull: boolean): JsonSchema {
  const type = JSON_TYPES.get(documentedTypeOf(property));
  const keywords = keywordsOf(property, []);
  if (!type || pluralityOf(property) !== 'one') return keywords;
  return holdsNull ? { anyOf: [{ type, ...keywords }, { type: 'null' }] } : { type, ...keywords };
}

/** What a schema can say of an item's validators, and the format that `@ApiProperty` gives it. */
export function keywordsOf(property: Property, constraints: readonly Constraint[]): JsonSchema {
  const format = property.api?.items?.format ?? property.api?.format;
  return Object.assign({}, ...constraints.map(keywordsOfConstraint), format && { format }) as JsonSchema;
}

function keywordsOfConstraint({ name, args: [first, second] }: Constraint): JsonSchema {
  const stated = (keyword: string, bound: unknown): JsonSchema => (Number.isFinite(bound) ? { [keyword]: bound } : {});
  switch (name) {
    case 'min':
      return stated('minimum', first);
    case 'max':
      return stated('maximum', first);
    case 'minLength':
    case 'maxLength':
      return stated(name, first);
    case 'isLength':
      return { ...stated('minLength', first), ...stated('maxLength', second) };
    default:
      return FORMATS[name] ? { format: FORMATS[name] } : {};
  }
}
