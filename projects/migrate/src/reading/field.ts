import { SerializationError, type HookContext, type Type } from '../../../core/src/index.js';
import type { DetachedField } from '../../../core/src/internal.js';
import { declaredOptionsOf, findRedeclared, noLooserThanDeclared, READING_GUARDS } from '../metadata/declared.js';
import { documentationOf, type Property } from '../metadata/property.js';
import { keywordsOf, statedKeywordsOf } from '../metadata/keywords.js';
import { impliedBy, isScalarClass, itemConstraintsOf, type Derive } from '../metadata/shape.js';
import { stockAccepts, type Validation } from '../metadata/validation.js';
import { documented } from '../types/documented.js';
import { byOwnClass } from '../writing/heirs.js';
import { conversionOf, readingTransformsOf } from './conversion.js';
import { clear } from './creation.js';
import { keysOf, type Keys } from './keys.js';
import { anyJson } from './lenient-types.js';
import { withOwnMessages } from './own-messages.js';
import { examine, examineNested } from './refusals.js';
import { nestedIssuesOf, withoutWaiting } from './rules.js';
import { typedField } from './typed-field.js';

/** How a validated property is read. */
export interface Reading {
  readonly field: DetachedField;
  /** What the field leaves to be checked on the instance. */
  readonly remaining?: Validation;
  /** Whether a missing key takes the initializer's value away. */
  readonly setsMissing: boolean;
}

/** `initial` is what a new instance has in the property. */
export function readingOf(property: Property, initial: unknown, derive: Derive): Reading {
  const validation = property.validation!;
  const keys = keysOf(property);
  const { names, setsMissing } = keys;
  if (!names.length) return { field: { exclude: true }, remaining: validation, setsMissing };

  examine(property);
  const isTransformed = readingTransformsOf(property).length > 0;
  const unsent = setsMissing ? undefined : initial;
  // A setter may keep something else than it was given, and a validator is shown what the getter gives.
  const typed = !isTransformed && !validation.conditions.length && !property.member && typedField(property, derive);
  const own = typed ? checkedAsSent(property, keys, unsent, typed) : checkedOnInstance(property, keys, unsent);
  const field: DetachedField = {
    ...documentationOf(property),
    ...(property.expose?.name && { name: names[0], aliases: names.slice(1) }),
    keepHooks: true,
    // Transforms and validators were written for the text that the pipe gets.
    takesText: !(typed && validation.isNested),
    ...own,
    type: noLooserThanDeclared(property, own.type),
    ...declaredOptionsOf(property, READING_GUARDS),
    isLockedIn: byOwnClass(property, (inOwnClass) => isLocked(inOwnClass, property)),
  };
  return { field: withOwnMessages(field, property), remaining: typed ? customOf(validation) : validation, setsMissing };
}

/** Whether a subclass keeps its parent's property from being set. One with a guard of its own may, so it does. */
function isLocked(own: Property, parent: Property): boolean {
  return !keysOf(own).names.length || !!findRedeclared(own, parent, READING_GUARDS);
}

/** `unsent` is what the property holds if the body lacks it. */
function checkedAsSent(property: Property, keys: Keys, unsent: unknown, typed: DetachedField): DetachedField {
  const validation = property.validation!;
  const { isNested, exempt } = validation;
  return {
    ...typed,
    nullable: isNested ? exempt.includes(null) : stockAccepts(validation, null),
    optional: stockAccepts(validation, unsent) && !(isNested && spoilsNested(validation, unsent)),
    afterDeserialize: hookOf(property, keys, false),
  };
}

function checkedOnInstance(property: Property, keys: Keys, unsent: unknown): DetachedField {
  examineNested(property);
  const validation = property.validation!;
  const isTransformed = readingTransformsOf(property).length > 0;
  const isConverted = isTransformed || !!property.type;
  const hooksMissing = keys.setsMissing && isTransformed;
  return {
    type: isConverted ? openTypeOf(property) : declaredTypeOf(property),
    nullable: !isConverted && isScalarClass(property.designType),
    optional: hooksMissing || validation.conditions.length > 0 || stockAccepts(validation, unsent),
    hooksMissing,
    afterDeserialize: hookOf(property, keys, isConverted),
  };
}

/** The validators that may look at the instance, which a typed field leaves to be asked there. */
function customOf(validation: Validation): Validation | undefined {
  const constraints = validation.constraints.filter(({ isStock }) => !isStock);
  return constraints.length ? { ...validation, constraints, isNested: false } : undefined;
}

function spoilsNested({ exempt }: Validation, initial: unknown): boolean {
  return (
    initial !== undefined && !exempt.includes(initial) && withoutWaiting(nestedIssuesOf(initial, false)).length > 0
  );
}

/** The type under which any value passes as it was sent. */
function openTypeOf(property: Property): Type {
  return documented(anyJson, statedKeywordsOf(property, property.validation!.exempt.includes(null)));
}

/** The property's TypeScript type if that is a scalar, so that the text of a query is read as one. */
function declaredTypeOf(property: Property): Type {
  const { designType, api } = property;
  const implied = impliedBy(itemConstraintsOf(property));
  const isContradicted = isScalarClass(implied) && implied !== designType;
  if (!isScalarClass(designType) || isContradicted || api?.isArray) return openTypeOf(property);
  return documented(designType, keywordsOf(property, []));
}

function hookOf(property: Property, { names, rival }: Keys, converts: boolean): DetachedField['afterDeserialize'] {
  if (!converts && rival === undefined) return undefined;
  const convert = converts ? conversionOf(property) : (value: unknown) => value;
  return (value: unknown, { instance, plain }: HookContext) => {
    // The pipe would take whichever comes last.
    if (rival !== undefined && Object.hasOwn(plain, rival) && Object.hasOwn(plain, names[0])) {
      const message = `This field was sent both as '${names[0]}' and as '${rival}'. Send one.`;
      throw new SerializationError(message, { issues: [{ code: 'duplicate_key', path: [], message }] });
    }
    const result = convert(value, plain);
    if (result === undefined) clear(instance, property.name);
    return result;
  };
}
