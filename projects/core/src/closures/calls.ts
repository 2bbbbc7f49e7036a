import { isPromise } from '../values/inspect.js';
import type { Convert, Run } from './run.js';

/** A call into a user's code that has not returned yet. */
export interface Callout {
  readonly run: Run;
  readonly depth: number;
}

/**
 * A serializer or hook may call a registry again, through arguments that have no room for the depth reached so far.
 * Conversion is synchronous, so one variable can carry it, and overlapping requests never see each other's.
 */
export let stack: { top: Callout | undefined } = { top: undefined };

/** Makes this copy of the package use the stack of another, whose registry is to call this one's serializers. */
export function shareStack(other: typeof stack): void {
  stack = other;
}

/** Starts a run, below the user's callback that is running if there is one. */
export function start(convert: Convert, value: unknown, run: Run): unknown {
  const depth = stack.top ? stack.top.depth + 1 : 0;
  try {
    return depth > run.limit ? run.tooDeep() : convert(value, run, depth);
  } catch (error) {
    return run.threw(error, 'An accessor');
  }
}

/** Runs a conversion to its end, and throws if it found issues. */
export function execute(convert: Convert, value: unknown, run: Run): unknown {
  const result = start(convert, value, run);
  run.finish();
  return result;
}

export function refusePromise(result: unknown, run: Run, culprit: string): unknown {
  if (!isPromise(result)) return result;
  // Nobody else can reach this promise, and its rejection would end the process.
  if (result instanceof Promise) result.catch(() => undefined);
  return run.report('promise', `${culprit} returned a promise. It must be synchronous: await the value beforehand.`);
}

/** Runs a user's callback. What it throws, or a promise that it returns, becomes an issue. */
export function attempt(run: Run, depth: number, culprit: string, callback: () => unknown): unknown {
  const outer = stack.top;
  stack.top = { run, depth };
  try {
    return refusePromise(callback(), run, culprit);
  } catch (error) {
    return run.threw(error, culprit);
  } finally {
    stack.top = outer;
  }
}

/** Like `attempt`, for a callback that must give a value. `undefined` would be written as `null`, or read as missing. */
export function demand(run: Run, depth: number, culprit: string, callback: () => unknown): unknown {
  const mark = run.count;
  const result = attempt(run, depth, culprit, callback);
  return result === undefined && run.count === mark
    ? run.report('invalid_value', `${culprit} returned nothing.`)
    : result;
}
