// A guard is an expression that is true when a step would yield variable `v` itself and report nothing. Where it is
// false, the step's closure decides, so a guard may be stricter than its step, but never looser.
import { codePointsIn, matcherOf } from '../checks/checks.js';
import type { Checks } from '../declarations/options.js';
import { nonNullOf, type FieldPlan, type Plan, type Step } from '../plans/plan.js';
import type { Source } from './source.js';

export function guardOfType(plan: Plan, v: string): string | undefined {
  const unsigned = plan.mode.writes ? ` && !Object.is(${v}, -0)` : '';
  switch (plan.kind) {
    case 'string':
    case 'boolean':
      return `typeof ${v} === '${plan.kind}'`;
    case 'number':
      return `Number.isFinite(${v})${unsigned}`;
    case 'integer':
      return `Number.isSafeInteger(${v})${unsigned}`;
    case 'enum':
      return `(${plan.values.map((value) => `${v} === ${JSON.stringify(value)}`).join(' || ')})`;
    case 'nullable':
      return plan.markers ? undefined : orNull(guardOfType(plan.item, v), v);
    default:
      return undefined;
  }
}

export function guardOfStep(
  source: Source,
  step: Step,
  { plan, declaration }: FieldPlan,
  v: string,
): string | undefined {
  if (step === 'skipBlank') return `${v} !== undefined && ${v} !== ''`;
  if (step === 'convert') return guardOfType(plan, v);
  if (step !== 'check') return undefined;
  const guard = guardOfChecks(source, declaration, nonNullOf(plan), v);
  return plan.kind === 'nullable' ? orNull(guard, v) : guard;
}

function orNull(guard: string | undefined, v: string): string | undefined {
  return guard && `(${v} === null || ${guard})`;
}

function guardOfChecks(
  source: Source,
  { min, max, pattern, validate }: Checks,
  plan: Plan,
  v: string,
): string | undefined {
  const isNumber = plan.kind === 'number' || plan.kind === 'integer';
  const hasLength = plan.kind === 'string' || (plan.kind === 'list' && !plan.behaviour);
  if (
    validate ||
    !(isNumber || hasLength) ||
    ![min, max].every((bound) => bound === undefined || Number.isFinite(bound))
  ) {
    return undefined;
  }
  const size = isNumber ? v : `${v}.length`;
  const tests: string[] = [];
  if (typeof max === 'number') tests.push(`${size} <= ${max}`);
  if (typeof min === 'number') {
    // A code point takes one or two units, so only a short text needs counting.
    const counted = `(${size} >= ${2 * min - 1} || ${source.refer('codePointsIn', codePointsIn)}(${v}) >= ${min})`;
    tests.push(plan.kind === 'string' ? counted : `${size} >= ${min}`);
  }
  if (pattern) tests.push(`${source.refer('pattern', matcherOf(pattern))}.test(${v})`);
  return tests.join(' && ');
}
