import { refuse } from '../../../core/src/errors/refuse.js';
import { mapOf, setOf, taggedUnion, unionOf, type Class, type Type } from '../../../core/src/index.js';
import { declarationOf, descriptor, type DetachedField } from '../../../core/src/internal.js';
import { isObject } from '../../../core/src/values/inspect.js';
import { keywordsOf, statedKeywordsOf } from '../metadata/keywords.js';
import { refuseLeftovers } from '../metadata/leftovers.js';
import { choosesByData, propertiesOf, targetOf, type Property } from '../metadata/property.js';
import {
  documentedTypeOf,
  impliedBy,
  isScalarClass,
  isUserClass,
  itemConstraintsOf,
  membersOf,
  pluralityOf,
  type Derive,
} from '../metadata/shape.js';
import { stockAccepts } from '../metadata/validation.js';
import { adjusted } from '../types/adjusted.js';
import { documented } from '../types/documented.js';
import { anyValueOf, rowsBy } from './open-values.js';

/** Without `@Type`, a date that came from a body or a cache is still text, and class-transformer sends that as it is. */
const dateOrText = /* @__PURE__ */ adjusted(
  Date,
  'date',
  (write) => (value, run, depth) => (typeof value === 'string' ? value : write(value, run, depth)),
);

/** How a property's values are written. Where the decorators do not tell, each value goes by what it is. */
export function writtenTypeOf(
  property: Property,
  derive: Derive,
): Pick<DetachedField, 'type' | 'optional' | 'nullable'> {
  const model = modelIn(property, derive);
  const isTransformed = property.transforms.writing.length > 0;
  const optional = isTransformed || mayHold(property, undefined);
  const nullable = mayHold(property, null);
  if (isTransformed && model) return { type: rowsBy(model), optional };
  const type = isTransformed ? undefined : knownTypeOf(property, model);
  return type
    ? { type, optional, nullable }
    : { type: anyValueOf(property, statedKeywordsOf(property, nullable)), optional };
}

function knownTypeOf(property: Property, model: Type | undefined): Type | undefined {
  const { designType } = property;
  if (designType === Set) return model && setOf(model);
  if (designType === Map) return model && mapOf(String, model);

  const item = model ?? scalarIn(property);
  const plurality = pluralityOf(property);
  if (plurality === 'list') return [item ?? anyValueOf(property)];
  return plurality === 'one' ? item : item && unionOf(item, [item]);
}

/** Few classes say where `null` may stand, so it is allowed unless a validator or `@ApiProperty` says otherwise. */
function mayHold({ validation, api, designType }: Property, value: null | undefined): boolean {
  if (api?.required === false || (value === null && api?.nullable)) return true;
  if (validation?.conditions.length || validation?.exempt.includes(value)) return true;
  if (validation && !stockAccepts(validation, value)) return false;
  return !api || (value === null && designType === Object);
}

function modelIn(property: Property, derive: Derive): Type | undefined {
  const typeOf = (nested: Class): Type => (declarationOf(nested) ? movedClass(nested) : derive(nested));
  const discriminator = property.type?.options?.discriminator;
  const members = membersOf(property, typeOf);
  if (choosesByData(property) || (discriminator && !members)) {
    refuse(
      property.where,
      'has a @Type that names no class to write it by. Name one, or give it a discriminator whose names are text.',
    );
  }
  if (discriminator) return taggedUnion(discriminator.property, members!);

  // An undecorated class, such as `ObjectId`, is left to its `toJSON` or to a serializer, and may be text already.
  const target = targetOf(property);
  if (isUserClass(target)) return isDecorated(target) ? typeOf(target) : rowsBy(target);
  const named = [documentedTypeOf(property), property.designType].filter(isUserClass).find(isDecorated);
  return named && typeOf(named);
}

function movedClass(model: Class): Type {
  return descriptor((planner) => {
    refuseLeftovers(model, !planner.asks('request'));
    return planner.plan(model);
  });
}

function isDecorated(target: Class): boolean {
  return !!declarationOf(target) || propertiesOf(target).length > 0;
}

function scalarIn(property: Property): Type | undefined {
  const { designType, validation } = property;
  const [target, stated] = [targetOf(property), documentedTypeOf(property)];
  const implied = validation?.conditions.length ? undefined : impliedBy(itemConstraintsOf(property));
  // A `Date` that is validated as text is text when it was read, and a date when it comes from a database.
  const type = [target === Date || designType === Date ? (target ?? Date) : implied, target, stated, designType].find(
    (each) => isScalarClass(each) || each === Date || (isObject(each) && '~wireform' in each),
  );
  const { format } = keywordsOf(property, itemConstraintsOf(property));
  return type ? documented(type === Date ? dateOrText : (type as Type), format ? { format } : {}) : undefined;
}
