import { IS_BRIEF } from '#messages';
import type { Run } from '../calls/run.js';
import { attempt, silence } from '../calls/user-code.js';
import type { DeferredRule, StandardValidator, Validator } from '../declarations/options.js';
import { refuse, refuseValue } from '../errors/refuse.js';
import type { Ask } from '../rows/callbacks.js';
import { isObject, isPromise, type Entries } from '../values/inspect.js';

interface StandardIssue {
  readonly message: string;
  /** valibot's own rendering of the input, which may have been transformed. */
  readonly received?: unknown;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[];
}

const NOT_VALID = 'The value is not valid.';

/** What an async rule does with a value in place of a test. */
export type Defer = (value: unknown, run: Run, depth: number, ask: Ask) => void;

/** Runs a user's rule on a value, and reports what it refuses. `ask` is for a value that may hold rows. */
export function applyValidator(
  validator: Validator,
  value: unknown,
  run: Run,
  depth: number,
  ask: Ask = (rule) => rule(value),
): void {
  if ('~defer' in validator) return (validator['~defer'] as Defer)(value, run, depth, ask);
  if ('~standard' in validator) return applySchema(validator, value, run, depth, ask);
  const rule = ruleOf(validator);
  const mark = run.count;
  const verdict = attempt(run, depth, 'validate', () => ask((seen) => rule.test(seen)));
  if (!run.hasFaultSince(mark)) reportVerdict(rule, verdict, run);
}

type Rule = Extract<Validator, { test: unknown }>;

export function ruleOf(validator: Exclude<Validator, StandardValidator | DeferredRule>): Rule {
  return typeof validator === 'function' ? { test: validator } : validator;
}

export function reportVerdict({ code, message }: Rule, verdict: unknown, run: Run): void {
  // Other libraries take a string for the reason to refuse. As a truthy value it would let everything pass.
  if (typeof verdict === 'string')
    refuse('validate', IS_BRIEF ? '[callback]' : 'returned a string. Return a boolean, or use { test, message }.');
  if (!verdict) run.report(code ?? 'failed_validation', message ?? NOT_VALID);
}

function applySchema(schema: StandardValidator, value: unknown, run: Run, depth: number, ask: Ask): void {
  const result = attempt(run, depth, 'validate', () => ask((seen) => verdictOf(schema, seen)));
  const issues = (result as { issues?: StandardIssue[] } | undefined)?.issues;
  // By the standard, any list of issues is a failure, also an empty one.
  if (issues && !issues.length) run.report('failed_validation', NOT_VALID);
  for (const issue of issues ?? []) {
    const path = Array.from(issue.path ?? [], (step) => (isObject(step) ? step.key : step) as string | number);
    const input = path.reduce((parent, key) => (parent as Entries | undefined)?.[key], value);
    const isRevealing = quotes(issue.message, input) || quotes(issue.message, issue.received);
    run.add({ code: 'failed_validation', path, message: isRevealing ? NOT_VALID : issue.message });
  }
}

function verdictOf(schema: StandardValidator, value: unknown): unknown {
  const verdict = schema['~standard'].validate(value);
  if (!isPromise(verdict)) return verdict;
  silence(verdict);
  return refuseValue(
    IS_BRIEF
      ? '[callback]'
      : 'has a schema to validate that is async, or whose rule threw. Reading is synchronous: check async rules afterwards.',
  );
}

/** Some libraries put the input into their messages. A short text counts only where it stands as a quotation. */
function quotes(message: string, input: unknown): boolean {
  if (typeof input !== 'string' && typeof input !== 'number' && typeof input !== 'bigint') return false;
  const text = String(input);
  return message.includes(text.length > 3 ? text : `"${text}"`) || message.endsWith(` ${text}`);
}
