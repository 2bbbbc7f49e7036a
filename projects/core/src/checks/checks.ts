import type { Run } from '../calls/run.js';
import { parseDate } from '../dates/parse.js';
import type { Checks } from '../declarations/options.js';
import { isOwnCollection } from '../declarations/own-collections.js';
import type { Ask } from '../rows/callbacks.js';
import { isPlain } from '../values/inspect.js';
import { listOf } from '../values/lists.js';
import { applyValidator } from './validators.js';

/** Gives the value that was read if it keeps its rules. `since` is the run's count of issues before it was read. */
export type Check = (value: unknown, run: Run, depth: number, since: number, ask?: Ask) => unknown;

type Bound = number | bigint | Date;

/** One check for all of a value's rules. `null` passes: whether it may stand is for `nullable` to say. */
export function checkOf(checks: Checks): Check {
  const { min, max, pattern, validate } = checks;
  const matcher = pattern && matcherOf(pattern);
  const validators = listOf(validate);
  const isBounded = min !== undefined || max !== undefined;
  return (value, run, depth, since, ask) => {
    if (!run.isSoundSince(since)) {
      // What a salvage has left of a value must not be kept against its rules, and is not fit to be shown to them.
      return run.salvage && !validate && !checkSize(checks, value, run) ? value : undefined;
    }
    if (value === null) return value;
    // `max` is what bounds the work of the other checks.
    if (isBounded && checkSize(checks, value, run) === 'too_big') return undefined;
    const text = matcher && value instanceof URL ? value.href : value;
    if (matcher && typeof text === 'string' && !matcher.test(text)) {
      run.report('pattern', `Expected text that matches ${String(matcher)}.`, { pattern: matcher.source });
    }
    for (const validator of validators) applyValidator(validator, value, run, depth, ask);
    return run.isSoundSince(since) ? value : undefined;
  };
}

/** A global or sticky expression remembers where it stopped. */
export function matcherOf({ source, flags }: RegExp): RegExp {
  return new RegExp(source, flags.replace('g', '').replace('y', ''));
}

/** Reports a value outside its bounds, and gives the code. */
function checkSize({ min, max }: Checks, value: unknown, run: Run): 'too_small' | 'too_big' | undefined {
  if (breaks('too_big', max, value, run)) return 'too_big';
  return breaks('too_small', min, value, run) ? 'too_small' : undefined;
}

function breaks(code: 'too_small' | 'too_big', bound: Bound | undefined, value: unknown, run: Run): boolean {
  if (bound === undefined) return false;
  // A date bounds text by the day that it spells, in UTC. What spells none is outside.
  const isDay = typeof bound === 'object' && typeof value === 'string';
  const length = isDay ? undefined : lengthOf(value);
  const size = isDay ? dayOf(parseDate(value)) : (length ?? (value as Bound));
  const edge = isDay ? dayOf(bound.getTime()) : bound;
  // `NaN`, which a user's code may have read, compares as neither too small nor too big.
  if (!(code === 'too_big' ? size > edge : size < edge) && !Number.isNaN(size)) return false;

  const limit = isDay ? bound.toISOString().slice(0, 10) : plainOf(bound);
  const message = `Expected ${length === undefined ? '' : 'a length of '}at ${code === 'too_big' ? 'most' : 'least'} ${limit}.`;
  run.report(code, message, { limit, measures: isDay ? 'date' : measureOf(value, length) });
  return true;
}

function dayOf(time: number): number {
  return Math.floor(time / 864e5);
}

function measureOf(value: unknown, length: number | undefined): string {
  if (length === undefined) return value instanceof Date ? 'date' : 'value';
  if (typeof value === 'string') return 'characters';
  return value instanceof Uint8Array ? 'bytes' : 'items';
}

function lengthOf(value: unknown): number | undefined {
  if (typeof value === 'string') return codePointsIn(value);
  if (Array.isArray(value) || value instanceof Uint8Array) return value.length;
  if (value instanceof Set || value instanceof Map) return value.size;
  if (isOwnCollection(value)) return [...value].length;
  return isPlain(value) ? Object.keys(value).length : undefined;
}

/** Characters count as JSON Schema and databases count them, so an emoji is one and not two. */
export function codePointsIn(text: string): number {
  let count = 0;
  for (let at = 0; at < text.length; count++) at += text.codePointAt(at)! > 0xffff ? 2 : 1;
  return count;
}

/** A bound as JSON can carry it. */
function plainOf(bound: Bound): number | string {
  if (typeof bound === 'object') return bound.toISOString();
  return typeof bound === 'bigint' ? String(bound) : bound;
}
