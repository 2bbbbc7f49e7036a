import { InvalidArgumentError } from '../errors/errors.js';
import { refuse } from '../errors/refuse.js';
import type { FieldDeclaration } from '../models/declaration.js';
import type { StandardValidator, Validator } from '../models/options.js';
import { isObject, isPlain, isPromise, type Entries } from '../values/inspect.js';
import { listOf } from '../views/view.js';
import { attempt } from './calls.js';
import type { Run } from './run.js';

export type Check = (value: unknown, run: Run, depth: number) => void;

type Bound = number | bigint | Date;

interface StandardIssue {
  readonly message: string;
  /** valibot's own rendering of the input, which may have been transformed. */
  readonly received?: unknown;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[];
}

const NOT_VALID = 'The value is not valid.';

/** One check for all of a field's rules. `null` passes: whether it may stand is for `nullable` to say. */
export function checkOf(field: FieldDeclaration): Check {
  const { min, max, pattern, validate } = field;
  // A global or sticky expression remembers where it stopped.
  const matcher = pattern && new RegExp(pattern.source, pattern.flags.replace(/[gy]/g, ''));
  const validators = listOf(validate);
  const isBounded = min !== undefined || max !== undefined;
  return (value, run, depth) => {
    if (value === null) return;
    // `max` is what bounds the work of the other checks.
    if (isBounded && sizeProblem(field, value, run) === 'too_big') return;
    const text = value instanceof URL ? value.href : value;
    if (matcher && typeof text === 'string' && !matcher.test(text)) {
      run.report('pattern', `Expected text that matches ${String(matcher)}.`);
    }
    for (const validator of validators) apply(validator, value, run, depth);
  };
}

/** Whether a value is within `min` and `max`. */
export function checkSize(field: FieldDeclaration, value: unknown, run: Run): boolean {
  return !sizeProblem(field, value, run);
}

/** Reports a value outside its bounds, and gives the issue's code. */
function sizeProblem({ min, max }: FieldDeclaration, value: unknown, run: Run): string | undefined {
  const length = lengthOf(value);
  const size = length ?? (value as Bound);
  const noun = length === undefined ? '' : 'a length of ';
  // `NaN`, which a user's code may have read, compares as neither too small nor too big.
  if (max !== undefined && (size > max || Number.isNaN(size))) {
    run.report('too_big', `Expected ${noun}at most ${show(max)}.`);
    return 'too_big';
  }
  if (min !== undefined && (size < min || Number.isNaN(size))) {
    run.report('too_small', `Expected ${noun}at least ${show(min)}.`);
    return 'too_small';
  }
  return undefined;
}

function lengthOf(value: unknown): number | undefined {
  // Characters count as JSON Schema and databases count them, so an emoji is one and not two.
  if (typeof value === 'string') return value.replace(/[\ud800-\udbff][\udc00-\udfff]/g, '_').length;
  if (Array.isArray(value) || value instanceof Uint8Array) return value.length;
  if (value instanceof Set || value instanceof Map) return value.size;
  return isPlain(value) ? Object.keys(value).length : undefined;
}

function show(bound: Bound): string {
  return typeof bound === 'object' ? bound.toISOString() : String(bound);
}

function apply(validator: Validator, value: unknown, run: Run, depth: number): void {
  if ('~standard' in validator) return applySchema(validator, value, run, depth);
  const rule: Extract<Validator, { test: unknown }> = typeof validator === 'function' ? { test: validator } : validator;
  const mark = run.count;
  const verdict = attempt(run, depth, 'validate', () => rule.test(value));
  // Other libraries take a string for the reason to refuse. As a truthy value it would let everything pass.
  refuse('validate', typeof verdict === 'string' && 'returned a string. Return a boolean, or use { test, message }.');
  if (!verdict && run.count === mark) {
    run.report(rule.code ?? 'failed_validation', rule.message ?? NOT_VALID);
  }
}

function applySchema(schema: StandardValidator, value: unknown, run: Run, depth: number): void {
  const result = attempt(run, depth, 'validate', () => {
    const verdict = schema['~standard'].validate(value);
    if (!isPromise(verdict)) return verdict;
    verdict.then(undefined, () => undefined);
    throw new InvalidArgumentError(
      'validate has a schema that is async, or whose rule threw. Reading is synchronous: check async rules afterwards.',
    );
  });
  for (const issue of (result as { issues?: StandardIssue[] } | undefined)?.issues ?? []) {
    const path = Array.from(issue.path ?? [], (step) => (isObject(step) ? step.key : step) as string | number);
    const input = path.reduce((parent, key) => (parent as Entries | undefined)?.[key], value);
    const isRevealing = quotes(issue.message, input) || quotes(issue.message, issue.received);
    run.add({ code: 'failed_validation', path, message: isRevealing ? NOT_VALID : issue.message });
  }
}

/** Some libraries put the input into their messages. A short text counts only where it stands as a quotation. */
function quotes(message: string, input: unknown): boolean {
  if (typeof input !== 'string' && typeof input !== 'number' && typeof input !== 'bigint') return false;
  const text = String(input);
  return message.includes(text.length > 3 ? text : `"${text}"`) || message.endsWith(` ${text}`);
}
