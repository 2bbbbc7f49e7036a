import { SerializationError, type HookContext, type Type } from '../../../core/src/index.js';
import { type DetachedField } from '../../../core/src/internal.js';
import { documented } from '../metadata/documented.js';
import { documentationOf, type Property } from '../metadata/property.js';
import { impliedBy, isScalarClass, itemConstraintsOf, keywordsOf, type Derive } from '../metadata/shape.js';
import { stockAccepts, type Validation } from '../metadata/validation.js';
import { conversionOf, readingTransformsOf } from './conversion.js';
import { clear } from './creation.js';
import { keysOf, type Keys } from './keys.js';
import { anyJson } from './lenient-types.js';
import { examineNested, refuseUntypedNesting } from './refusals.js';
import { nestedIssuesOf } from './rules.js';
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
  const isTransformed = readingTransformsOf(property).length > 0;
  if (names.length && !isTransformed) refuseUntypedNesting(property);
  if (!names.length) return { field: { exclude: true }, remaining: validation, setsMissing };

  const common: DetachedField = {
    ...documentationOf(property),
    ...(property.expose?.name && { name: names[0], aliases: names.slice(1) }),
    keepHooks: true,
  };
  const unsent = setsMissing ? undefined : initial;
  const isConditional = validation.conditions.length > 0;
  const mayBeMissing = isConditional || stockAccepts(validation, unsent);
  // A setter may keep something else than it was given, and a validator is shown what the getter gives.
  const typed = !isTransformed && !isConditional && !property.member && typedField(property, derive);
  if (!typed) {
    examineNested(property);
    const hooksMissing = setsMissing && isTransformed;
    const field: DetachedField = {
      ...common,
      type: untypedOf(property, isTransformed),
      nullable: !isTransformed && !property.type && isScalarClass(property.designType),
      optional: mayBeMissing || hooksMissing,
      hooksMissing,
      afterDeserialize: hookOf(property, keys, isTransformed || !!property.type),
    };
    return { field, remaining: validation, setsMissing };
  }

  const { isNested, exempt, constraints } = validation;
  const field: DetachedField = {
    ...common,
    ...typed,
    nullable: isNested ? exempt.includes(null) : stockAccepts(validation, null),
    optional: mayBeMissing && !(isNested && spoilsNested(validation, unsent)),
    afterDeserialize: hookOf(property, keys, false),
  };
  const custom = constraints.filter(({ isStock }) => !isStock);
  const remaining = custom.length ? { ...validation, constraints: custom, isNested: false } : undefined;
  return { field, remaining, setsMissing };
}

function spoilsNested({ exempt }: Validation, initial: unknown): boolean {
  return initial !== undefined && !exempt.includes(initial) && nestedIssuesOf(initial, false).length > 0;
}

/** The type under which a value passes as it was sent, to be validated on the instance. */
function untypedOf(property: Property, isTransformed: boolean): Type {
  const { designType, type, api } = property;
  const keywords = keywordsOf(property, []);
  if (isTransformed || type) return documented(anyJson, keywords);
  const implied = impliedBy(itemConstraintsOf(property));
  const isContradicted = isScalarClass(implied) && implied !== designType;
  return documented(isScalarClass(designType) && !isContradicted && !api?.isArray ? designType : anyJson, keywords);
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
