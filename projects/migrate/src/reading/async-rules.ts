// class-validator's async validators, as a rule of the class that asks a question and brings the answer.
import {
  attempt,
  SEALED,
  skipsQuestions,
  type AnsweredQuestion,
  type Asker,
  type Defer,
  type Deferred,
  type Run,
} from '../../../core/src/internal.js';
import type { Entries } from '../../../core/src/values/inspect.js';
import type { Constraint } from '../metadata/constraint.js';
import { classesIn, propertiesOf, type Property } from '../metadata/property.js';
import { isUserClass } from '../metadata/shape.js';
import { validationsOf, type Validation } from '../metadata/validation.js';
import { findingsOn, type Check, type Finding } from './rules.js';
import { snapshotOf } from './snapshot.js';

const PASSES: AnsweredQuestion<Check> = {
  name: 'class-validator',
  batch: (checks, { signal }) =>
    Promise.all(checks.map(({ constraint, value, instance }) => constraint.acceptsLater(value, instance, signal))),
  messageOf: ({ constraint, value, instance }) => constraint.issueOf(value, instance).message,
};

/** An async validator that checking a property may meet, also in the classes that class-transformer builds for it. */
export function asyncConstraintIn(
  property: Property,
  validation: Validation | undefined,
  seen = new Set<unknown>(),
): Constraint | undefined {
  const own = validation?.constraints.find(({ isAsync }) => isAsync);
  if (own || !validation?.isNested) return own;
  for (const nested of [...classesIn(property), property.designType]) {
    if (!isUserClass(nested) || seen.has(nested)) continue;
    seen.add(nested);
    for (const inner of propertiesOf(nested)) {
      const found = asyncConstraintIn(inner, inner.validation, seen);
      if (found) return found;
    }
  }
  return undefined;
}

/** What `instanceRule` is for a property that may wait. A synchronous call is refused in the name of `waiting`. */
export function waitingRule(
  { name, owner }: Property,
  validation: Validation,
  waiting: Constraint,
  isPartial: boolean,
): { '~defer': Defer; question: AnsweredQuestion<Check>; path: string[] } {
  const defer: Defer = (_instance, run, depth, ask) => {
    const skips = skipsQuestions(run);
    const asker = run.asking as Asker | undefined;
    if (!skips && (!asker || asker.writer)) waiting.refuseSyncCall();

    function find(instance: Entries): Finding[] {
      if (isPartial && instance[name] === undefined) return [];
      const findings = findingsOn(instance, name, validation);
      if (skips) return findings.filter(({ check }) => !check);
      // Every patch is sealed, since what it sends is never kept as unknown content.
      if (run.wire !== SEALED || !findings.some(({ check }) => check)) return findings;
      // A stored row that lacks a property is refused as that is read, which must happen before the wait.
      for (const property of validationsOf(owner).keys()) void instance[property];
      return withSnapshots(findings);
    }

    const findings = attempt(run, depth, 'validate', () => ask((instance) => find(instance as Entries)));
    for (const finding of (findings as Finding[] | undefined) ?? []) report(finding, run, asker!);
  };
  return { '~defer': defer, question: PASSES, path: [name] };
}

/** A patch is taken back while it waits, and a validator must still see what it would change. */
function withSnapshots(findings: readonly Finding[]): Finding[] {
  const copies = new Map<unknown, unknown>();
  return findings.map(({ check, ...issue }) => {
    if (!check) return issue;
    const { constraint, value, instance } = check;
    return {
      ...issue,
      check: { constraint, value: snapshotOf(value, copies), instance: snapshotOf(instance, copies) },
    };
  });
}

function report({ check, ...issue }: Finding, run: Run, asker: Asker): void {
  if (!check) return run.add(issue);
  // Each call of the validator counts towards the limit, and all make one inquiry.
  const inquiries = check.constraint
    .subjectsOf(check.value)
    .map(() => !run.halted && asker.inquire(PASSES, check, run));
  const inquiry = inquiries.at(-1);
  if (inquiry) run.defer({ ...issue, inquiry } as Deferred);
}
