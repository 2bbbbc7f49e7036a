// class-validator's validators, as rules for the `validate` of a field and of a class.
import { validateSync, type ValidationError } from 'class-validator';
import { errorOf } from '../../../core/src/errors/errors.js';
import { within, type Issue } from '../../../core/src/errors/issue.js';
import { classOf, describe, isCollection, type Entries } from '../../../core/src/values/inspect.js';
import type { Constraint } from '../metadata/constraint.js';
import { validationsOf, type Validation } from '../metadata/validation.js';
import { wasMadeFromBody } from './conversion.js';

const NO_INSTANCE = Object.freeze({});

/** A field's rule, for validators that need only the value. */
export function valueRule(constraints: readonly Constraint[]): (value: unknown) => boolean {
  return (value) => demandNone(issuesOf(constraints, value, NO_INSTANCE));
}

/** A class's rule, for what needs the instance: a condition, a custom validator, or a value that no field has checked. */
export function instanceRule(property: string, validation: Validation): (instance: Entries) => boolean {
  const { constraints, conditions, exempt, isNested } = validation;
  return (instance) => {
    const value = instance[property];
    const answers = conditions.map((condition) => condition(instance, value));
    if (exempt.includes(value) || !answers.every(Boolean)) return true;
    const issues = issuesOf(constraints, value, instance);
    if (isNested && value !== undefined) issues.push(...nestedIssuesOf(value, wasMadeFromBody(value as object)));
    return demandNone(issues);
  };
}

/** A rule's verdict has room for one issue, and what it throws for many. */
function demandNone(issues: readonly Issue[]): true {
  if (issues.length) throw errorOf(issues);
  return true;
}

function issuesOf(constraints: readonly Constraint[], value: unknown, instance: object): Issue[] {
  const issues: Issue[] = [];
  for (const constraint of constraints) {
    if (!constraint.accepts(value, instance)) issues.push(constraint.issueOf(value, instance));
  }
  return issues;
}

/** `@ValidateNested` on what class-transformer has built. As in the pipe, it strips what has no validator. */
export function nestedIssuesOf(value: unknown, whitelist: boolean): Issue[] {
  if (isCollection(value)) {
    const entries = value instanceof Map ? [...(value as Map<string, unknown>)] : [...[...value].entries()];
    return entries.flatMap(([key, item]) =>
      item === undefined ? [] : nestedIssuesOf(item, whitelist).map((issue) => within([key], issue)),
    );
  }
  if (typeof value !== 'object' || value === null) {
    return [{ code: 'invalid_type', path: [], message: `Expected an object, but got ${describe(value)}.` }];
  }
  return validateSync(value, { whitelist, forbidUnknownValues: false }).flatMap(issuesIn);
}

function issuesIn({ target, property, value, constraints = {}, children = [] }: ValidationError): Issue[] {
  const own = Object.keys(constraints).map((code): Issue => {
    // Its message may quote the value, so ours is made anew.
    const validation = target && validationsOf(classOf(target)).get(property);
    const constraint = validation?.constraints.find(({ name }) => name === code);
    return constraint?.issueOf(value, target!) ?? { code: 'invalid_type', path: [], message: 'Expected an object.' };
  });
  const key = Array.isArray(target) ? Number(property) : property;
  return [...own, ...children.flatMap(issuesIn)].map((issue) => within([key], issue));
}
