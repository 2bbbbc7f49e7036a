import { isPromise } from '../values/inspect.js';
import { SEALED, type Convert, type Run } from './run.js';
import { currentCall, enter, RETURNED, stack, type UserCall } from './user-call.js';

/** Starts a run, below the user's callback that is running if there is one. */
export function start(convert: Convert, value: unknown, run: Run): unknown {
  const { top, request } = stack;
  if (run.isReading && run.setup.plans.saysRequest) stack.request = run.setup.isRequest ? run.setup : undefined;
  const call = top && currentCall();
  const depth = call ? nestedIn(call, run) : 0;
  try {
    return depth > run.limit ? run.tooDeep() : convert(value, run, depth);
  } catch (error) {
    return run.threw(error, 'An accessor');
  } finally {
    stack.top = top;
    stack.request = request;
    if (call && run.asking === call.run.asking) run.asking?.handUp(run, call.run);
  }
}

/** Lets a run know the rows that the calling code was handed and the wire that it serves, and gives its first depth. */
function nestedIn({ parts, depth, run: outer }: UserCall, run: Run): number {
  run.asking ??= outer.asking;
  run.keepsTags ||= outer.keepsTags;
  if (parts) run.parts = parts;
  if (run.wire === undefined && outer.takesNumerals) run.takesNumerals = true;
  if (outer.wire !== undefined && (run.wire === undefined || outer.wire === SEALED)) run.wire = outer.wire;
  return depth + 1;
}

/** Runs a conversion to its end, and throws if it found issues. */
export function execute(convert: Convert, value: unknown, run: Run): unknown {
  const result = start(convert, value, run);
  run.finish();
  return result;
}

/** Drops a result. If that is a promise, nobody else can reach it, and its rejection would end the process. */
export function silence(result: unknown): undefined {
  if (result instanceof Promise) result.catch(() => undefined);
}

export function refusePromise(result: unknown, run: Run, culprit: string): unknown {
  if (!isPromise(result)) return result;
  silence(result);
  return run.report('promise', `${culprit} returned a promise. It must be synchronous: await the value beforehand.`);
}

/**
 * Runs a user's callback. What it throws, or a promise that it returns, becomes an issue. That calls it the `culprit`,
 * and a message for the programmer calls it by its `name`.
 */
export function attempt(
  run: Run,
  depth: number,
  culprit: string,
  callback: () => unknown,
  input?: unknown,
  parts = run.parts,
  name = culprit,
): unknown {
  const call = enter(run, depth, name, input, parts);
  try {
    return refusePromise(callback(), run, culprit);
  } catch (error) {
    return run.threw(error, culprit);
  } finally {
    call.depth = RETURNED;
  }
}

/** Like `attempt`, for a callback that must give a value. `undefined` would be written as `null`, or read as missing. */
export function demand(
  run: Run,
  depth: number,
  culprit: string,
  callback: () => unknown,
  input?: unknown,
  parts = run.parts,
): unknown {
  const mark = run.count;
  const result = attempt(run, depth, culprit, callback, input, parts);
  return result === undefined && !run.hasFaultSince(mark) ? returnedNothing(run, culprit) : result;
}

export function returnedNothing(run: Run, culprit: string): undefined {
  return run.report('invalid_value', `${culprit} returned nothing.`);
}

/** What a user's code has read, unless it is, or is a list with, a date that `new Date` could not make sense of. */
export function refuseInvalidDate(value: unknown, run: Run, culprit: string): unknown {
  if (typeof value !== 'object' || value === null) return value;
  const holdsInvalid = Array.isArray(value) ? value.some(isInvalidDate) : isInvalidDate(value);
  return holdsInvalid
    ? run.report('invalid_value', `Expected a valid date, but ${culprit} made an invalid one.`)
    : value;
}

function isInvalidDate(value: unknown): boolean {
  return value instanceof Date && Number.isNaN(value.getTime());
}
