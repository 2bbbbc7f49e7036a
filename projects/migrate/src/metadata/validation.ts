import { getMetadataStorage, ValidationTypes } from 'class-validator';
import type { ValidationMetadata } from 'class-validator/types/metadata/ValidationMetadata.js';
import type { Class } from '../../../core/src/index.js';
import { declarationOf } from '../../../core/src/internal.js';
import { Constraint } from './constraint.js';

type Condition = (object: object, value: unknown) => unknown;

/** What class-validator knows of a property. */
export interface Validation {
  readonly constraints: readonly Constraint[];
  /** The values that are not validated, such as `null` and `undefined` under `@IsOptional`. */
  readonly exempt: readonly unknown[];
  /** The other conditions of `@ValidateIf`, which only a whole instance can answer. */
  readonly conditions: readonly Condition[];
  /** Whether it has `@ValidateNested`. */
  readonly isNested: boolean;
}

/**
 * The conditions that only exempt a missing value or `null`. To know them is what gives most fields a type and a schema.
 * Their source only proposes them: each is then put to the test, and one that fails it or is not listed is called instead.
 */
const EXEMPTIONS: readonly (readonly [RegExp, readonly unknown[]])[] = [
  // `@IsOptional`, in the versions that do not name it.
  [
    /^\(object,value\)=>\{returnobject\[propertyName\]!==null&&object\[propertyName\]!==undefined;\}$/,
    [null, undefined],
  ],
  [/^\(\w+,(\w+)\)=>\1!==(?:undefined|void0)$/, [undefined]],
  [/^\(\w+,(\w+)\)=>\1!==null$/, [null]],
];

const known = new WeakMap<Class, ReadonlyMap<string, Validation>>();

/** The validated properties of a class, with what it inherits, as a pipe without groups sees them. */
export function validationsOf(target: Class): ReadonlyMap<string, Validation> {
  if (known.has(target)) return known.get(target)!;
  const storage = getMetadataStorage();
  const byProperty = storage.groupByPropertyName(storage.getTargetValidationMetadatas(target, '', false, false));
  const validations = new Map(
    Object.entries(byProperty).map(([property, all]) => [property, validationOf(target, all)]),
  );
  known.set(target, validations);
  return validations;
}

function validationOf(target: Class, all: readonly ValidationMetadata[]): Validation {
  const ofType = (...types: string[]): ValidationMetadata[] => all.filter(({ type }) => types.includes(type));
  const conditionals = ofType(ValidationTypes.CONDITIONAL_VALIDATION);
  return {
    constraints: ofType(ValidationTypes.IS_DEFINED, ValidationTypes.CUSTOM_VALIDATION).flatMap((metadata) =>
      getMetadataStorage()
        .getTargetValidatorConstraints(metadata.constraintCls)
        .map((implementation) => new Constraint(metadata, implementation, target.name)),
    ),
    exempt: conditionals.flatMap((metadata) => exemptionOf(metadata) ?? []),
    conditions: conditionals.filter((metadata) => !exemptionOf(metadata)).map(conditionOf),
    isNested: ofType(ValidationTypes.NESTED_VALIDATION).length > 0,
  };
}

function conditionOf({ constraints }: ValidationMetadata): Condition {
  return constraints[0] as Condition;
}

function exemptionOf(metadata: ValidationMetadata): readonly unknown[] | undefined {
  const condition = conditionOf(metadata);
  const source = Function.prototype.toString.call(condition).replace(/\s/g, '');
  const exempt =
    metadata.name === 'isOptional' ? [null, undefined] : EXEMPTIONS.find(([pattern]) => pattern.test(source))?.[1];
  const agrees = (value: unknown): boolean =>
    !condition({ [metadata.propertyName]: value }, value) === exempt!.includes(value);
  return exempt && [undefined, null, '', 0, false].every(agrees) ? exempt : undefined;
}

/** Whether the stock validators let a value pass. The others need an instance, and are asked once there is one. */
export function stockAccepts({ constraints, exempt }: Validation, value: unknown): boolean {
  return exempt.includes(value) || constraints.every((each) => !each.isStock || each.accepts(value));
}

/** Whether a class has become a model, and has no validators left to derive from. */
export function isMoved(target: Class): boolean {
  return !!declarationOf(target) && !validationsOf(target).size;
}
