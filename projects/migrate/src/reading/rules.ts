// class-validator's validators, as rules for the `validate` of a field and of a class.
import { errorOf } from '../../../core/src/errors/errors.js';
import { within, type Issue } from '../../../core/src/errors/issue.js';
import { classOf, describe, isCollection, type Entries } from '../../../core/src/values/inspect.js';
import type { Constraint } from '../metadata/constraint.js';
import { validationsOf, type Validation } from '../metadata/validation.js';
import { wasMadeFromBody } from './conversion.js';

/** An async validator's call, which is yet to be made. */
export interface Check {
  readonly constraint: Constraint;
  readonly value: unknown;
  readonly instance: object;
}

/** An issue, or with a `check`, the place of one that an async validator may find. */
export interface Finding extends Issue {
  readonly check?: Check;
}

/** A field's rule, for validators that need only the value. */
export function valueRule(constraints: readonly Constraint[]): (value: unknown) => boolean {
  return (value) => demandNone(issuesOf(constraints, value));
}

/** A class's rule, for what needs the instance: a condition, a custom validator, or a value that no field has checked. */
export function instanceRule(property: string, validation: Validation): (instance: Entries) => boolean {
  return (instance) => demandNone(findingsOn(instance, property, validation));
}

export function findingsOn(instance: Entries, property: string, validation: Validation): Finding[] {
  return propertyIssuesOf(instance, property, validation, wasMadeFromBody(instance[property]));
}

/** The issues, for a caller that cannot wait. */
export function withoutWaiting(findings: readonly Finding[]): readonly Issue[] {
  for (const { check } of findings) check?.constraint.refuseSyncCall();
  return findings;
}

/** A rule's verdict has room for one issue, and what it throws for many. */
function demandNone(findings: readonly Finding[]): true {
  if (findings.length) throw errorOf(withoutWaiting(findings));
  return true;
}

function issuesOf(constraints: readonly Constraint[], value: unknown, instance?: object): Finding[] {
  const issues: Finding[] = [];
  for (const constraint of constraints) {
    if (!instance || !constraint.isAsync) {
      if (!constraint.accepts(value, instance)) issues.push(constraint.issueOf(value, instance));
    } else if (constraint.appliesTo(value, instance)) {
      issues.push({ code: constraint.name, path: [], message: '', check: { constraint, value, instance } });
    }
  }
  return issues;
}

function propertyIssuesOf(instance: Entries, property: string, validation: Validation, whitelist: boolean): Finding[] {
  const { constraints, conditions, exempt, isNested } = validation;
  const value = instance[property];
  const answers = conditions.map((condition) => condition(instance, value));
  if (exempt.includes(value) || !answers.every(Boolean)) return [];
  const issues = issuesOf(constraints, value, instance);
  return isNested && value !== undefined ? [...issues, ...nestedIssuesOf(value, whitelist)] : issues;
}

/** `@ValidateNested` on what class-transformer has built. As in the pipe, it strips what has no validator. */
export function nestedIssuesOf(value: unknown, whitelist: boolean): Finding[] {
  if (isCollection(value)) {
    const entries = value instanceof Map ? [...(value as Map<string, unknown>)] : [...[...value].entries()];
    return entries.flatMap(([key, item]) =>
      item === undefined ? [] : nestedIssuesOf(item, whitelist).map((issue) => within([key], issue)),
    );
  }
  if (!(value instanceof Object)) {
    return [{ code: 'invalid_type', path: [], message: `Expected an object, but got ${describe(value)}.` }];
  }
  // `validateSync` would do the same, but it takes a validator's promise for a yes.
  const instance = value as Entries;
  const validations = validationsOf(classOf(instance));
  if (whitelist) for (const key of Object.keys(instance)) if (!validations.has(key)) delete instance[key];
  return [...validations].flatMap(([property, validation]) =>
    propertyIssuesOf(instance, property, validation, whitelist).map((issue) => within([property], issue)),
  );
}
