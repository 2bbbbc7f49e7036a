import type { Run } from '../calls/run.js';
import type { Checks } from '../declarations/options.js';
import { isPlain } from '../values/inspect.js';
import { listOf } from '../values/lists.js';
import { applyValidator } from './validators.js';

export type Check = (value: unknown, run: Run, depth: number) => void;

type Bound = number | bigint | Date;

/** One check for all of a value's rules. `null` passes: whether it may stand is for `nullable` to say. */
export function checkOf(checks: Checks): Check {
  const { min, max, pattern, validate } = checks;
  const matcher = pattern && matcherOf(pattern);
  const validators = listOf(validate);
  const isBounded = min !== undefined || max !== undefined;
  return (value, run, depth) => {
    if (value === null) return;
    // `max` is what bounds the work of the other checks.
    if (isBounded && checkSize(checks, value, run) === 'too_big') return;
    const text = value instanceof URL ? value.href : value;
    if (matcher && typeof text === 'string' && !matcher.test(text)) {
      run.report('pattern', `Expected text that matches ${String(matcher)}.`);
    }
    for (const validator of validators) applyValidator(validator, value, run, depth);
  };
}

/** A global or sticky expression remembers where it stopped. */
export function matcherOf({ source, flags }: RegExp): RegExp {
  return new RegExp(source, flags.replace('g', '').replace('y', ''));
}

/** Reports a value outside its bounds, and gives the code. */
export function checkSize({ min, max }: Checks, value: unknown, run: Run): 'too_small' | 'too_big' | undefined {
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
  if (typeof value === 'string') return codePointsIn(value);
  if (Array.isArray(value) || value instanceof Uint8Array) return value.length;
  if (value instanceof Set || value instanceof Map) return value.size;
  return isPlain(value) ? Object.keys(value).length : undefined;
}

/** Characters count as JSON Schema and databases count them, so an emoji is one and not two. */
export function codePointsIn(text: string): number {
  let count = 0;
  for (let at = 0; at < text.length; count++) at += text.codePointAt(at)! > 0xffff ? 2 : 1;
  return count;
}

function show(bound: Bound): string {
  return typeof bound === 'object' ? bound.toISOString() : String(bound);
}
