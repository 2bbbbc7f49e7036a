// A property that is validated as it was sent becomes a field with a type and checks of ours.
import { integer, nullable, unionOf, type Class, type JsonSchema, type Type } from '../../../core/src/index.js';
import type { DetachedField } from '../../../core/src/internal.js';
import type { Constraint } from '../metadata/constraint.js';
import { keywordsOf } from '../metadata/keywords.js';
import { choosesByData, targetOf, type Property } from '../metadata/property.js';
import {
  allowedBy,
  impliedBy,
  isScalarClass,
  isUserClass,
  itemConstraintsOf,
  membersOf,
  pluralityOf,
  stockOf,
  type Derive,
} from '../metadata/shape.js';
import { isMoved } from '../metadata/validation.js';
import { documented } from '../types/documented.js';
import { anyDate, anyInteger, anyJson, converted, discriminated, listsOf } from './lenient-types.js';
import { valueRule } from './rules.js';

type Checks = Pick<DetachedField, 'min' | 'max' | 'pattern'>;

const TYPE_CHECKS: Partial<Record<string, Type>> = { isString: String, isBoolean: Boolean };

/** The field's type and checks, or nothing if no type of ours converts as its `@Type` does. */
export function typedField(property: Property, derive: Derive): DetachedField | undefined {
  if (choosesByData(property) || property.designType === Set || property.designType === Map) return undefined;
  const constraints = itemConstraintsOf(property);
  const { isNested } = property.validation!;
  const scalar = isNested ? undefined : impliedBy(constraints);
  const plurality = pluralityOf(property);
  // A union goes by what was sent, and `@Type` may make something else of that.
  if (plurality === 'either' && property.type && !isNested) return undefined;

  const checks: Checks = {};
  const rest = stockOf(property).filter((constraint) => {
    const check = plurality === 'either' ? undefined : checkFor(constraint, plurality === 'list', scalar);
    if (!check || Object.keys(check).some((option) => option in checks)) return true;
    Object.assign(checks, check);
    return false;
  });

  const keywords = keywordsOf(
    property,
    constraints.filter((constraint) => rest.includes(constraint)),
  );
  const item = isNested ? nestedType(property, derive) : scalarType(property, constraints, keywords);
  // Any JSON value includes `null`, which a field's checks are never shown.
  if (!item || (item === anyJson && plurality !== 'list')) return undefined;
  const holdsNull = scalar && constraints.every((constraint) => constraint.accepts(null));
  const list = property.type && !scalar ? listsOf(item) : ([holdsNull ? nullable(item) : item] as const);
  const type = plurality === 'list' ? list : plurality === 'one' ? item : unionOf(item, list);
  return { type, ...checks, ...(rest.length > 0 && { validate: valueRule(rest) }) };
}

/** The check of ours that is exactly as strict as a validator. It is empty if the field's type does the work. */
function checkFor(constraint: Constraint, isList: boolean, scalar: Type | undefined): Checks | undefined {
  const {
    name,
    args: [first],
    each,
    hasOwnMessage,
    isGenuine,
  } = constraint;
  if (!isGenuine) return undefined;
  if (each === isList && scalar && scalar === TYPE_CHECKS[name]) return {};
  if (each || hasOwnMessage) return undefined;
  if (name === 'matches') {
    return !isList && scalar === String && first instanceof RegExp && !first.sticky ? { pattern: first } : undefined;
  }
  if (!Number.isFinite(first) || !(isList || scalar === Number || scalar === integer)) return undefined;
  if (name === (isList ? 'arrayMinSize' : 'min')) return { min: first as number };
  return name === (isList ? 'arrayMaxSize' : 'max') ? { max: first as number } : undefined;
}

function scalarType(property: Property, constraints: readonly Constraint[], keywords: JsonSchema): Type | undefined {
  const target = targetOf(property);
  const implied = impliedBy(constraints);
  if (target === Date) return !implied || implied === Date ? documented(anyDate, keywords) : undefined;
  // Without `@Type`, the pipe leaves a date as text, which `@IsDate` refuses.
  if (implied === Date) return target ? undefined : anyJson;
  if (target && !isScalarClass(target)) return undefined;

  const { designType } = property;
  const type =
    implied ?? target ?? (isScalarClass(designType) && pluralityOf(property) === 'one' ? designType : undefined);
  if (!type) return anyJson;
  const exact = documented(type === integer ? anyInteger : (type as Type), keywords);
  if (!target) return exact;
  if (!holdsOnly(target as Class, type as Type, constraints)) return undefined;
  return target === Boolean ? exact : converted(exact);
}

/** Whether `@Type` leaves every value of a type as it is. */
function holdsOnly(target: Class, type: Type, constraints: readonly Constraint[]): boolean {
  if (type === target || type === integer) return type === target || target === Number;
  const values = constraints.map(allowedBy).find(Boolean);
  return !!values?.every((value) => value.constructor === target);
}

function nestedType(property: Property, derive: Derive): Type | undefined {
  const target = targetOf(property);
  if (!isUserClass(target)) return undefined;
  const typeOf = (nested: Class): Type => (isMoved(nested) ? nested : derive(nested));
  const { discriminator, keepDiscriminatorProperty = false } = property.type!.options ?? {};
  if (!discriminator) return typeOf(target);
  const members = membersOf(property, typeOf);
  return members && discriminated(discriminator.property, members, typeOf(target), keepDiscriminatorProperty);
}
