import { isPromise } from '../values/inspect.js';
import { asRequest, type CallSetup } from './call-setup.js';
import type { DeclaredParts } from './declared-parts.js';
import { SEALED, type Convert, type Run } from './run.js';

/** A call into a user's code that has not returned yet. */
export interface UserCall {
  readonly run: Run;
  readonly depth: number;
  /** The wire's data that the code was handed to read, if any. */
  readonly input?: unknown;
  /** The rows in the value that the code was handed to write. */
  readonly parts?: DeclaredParts;
}

/**
 * A serializer or hook may call a registry again, through arguments that have no room for the depth reached so far.
 * Conversion is synchronous, so one variable can carry it, and overlapping requests never see each other's.
 */
export let stack: { top: UserCall | undefined } = { top: undefined };

/** Makes this copy of the package use the stack of another, whose registry is to call this one's serializers. */
export function shareStack(other: typeof stack): void {
  stack = other;
}

/** Text that could be JSON, XML, a form or CSV, or JSON in base64. */
const ENCODED_FIELDS = /[{<=\n]|^ey[IJ]/;

/** Starts a run, below the user's callback that is running if there is one. */
export function start(convert: Convert, value: unknown, run: Run): unknown {
  const depth = stack.top ? nestedIn(stack.top, run) : 0;
  try {
    return depth > run.limit ? run.tooDeep() : convert(value, run, depth);
  } catch (error) {
    return run.threw(error, 'An accessor');
  }
}

/** Lets a run know the rows that the calling code was handed and the wire that it serves, and gives its first depth. */
function nestedIn({ parts, depth, run: outer }: UserCall, run: Run): number {
  if (parts) run.parts = parts;
  if (run.wire === undefined && outer.takesNumerals) run.takesNumerals = true;
  if (outer.wire !== undefined && (run.wire === undefined || outer.wire === SEALED)) run.wire = outer.wire;
  return depth + 1;
}

/**
 * The setup for a read that is about to start. Code that was handed a part of a request reads on as a request, or a
 * context that it forgot would let a client set what only a response holds. Code that was handed a mere key is taken
 * to look something up.
 */
export function forReading(setup: CallSetup): CallSetup {
  return stack.top && continuesRequest(stack.top, setup) ? asRequest(setup) : setup;
}

function continuesRequest({ run, input }: UserCall, { context }: CallSetup): boolean {
  if (input === undefined || !run.setup.isRequest) return false;
  const mayHoldFields = typeof input === 'string' ? ENCODED_FIELDS.test(input) : typeof input === 'object';
  return mayHoldFields || (context !== null && context === run.setup.context);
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
export function attempt(
  run: Run,
  depth: number,
  culprit: string,
  callback: () => unknown,
  input?: unknown,
  parts = run.parts,
): unknown {
  const outer = stack.top;
  stack.top = { run, depth, input, parts };
  try {
    return refusePromise(callback(), run, culprit);
  } catch (error) {
    return run.threw(error, culprit);
  } finally {
    stack.top = outer;
  }
}

/** Like `attempt`, for a callback that must give a value. `undefined` would be written as `null`, or read as missing. */
export function demand(run: Run, depth: number, culprit: string, callback: () => unknown, input?: unknown): unknown {
  const mark = run.count;
  const result = attempt(run, depth, culprit, callback, input);
  return result === undefined && run.count === mark
    ? run.report('invalid_value', `${culprit} returned nothing.`)
    : result;
}

/** What a user's code has read, unless it is, or is a list with, a date that `new Date` could not make sense of. */
export function refuseInvalidDate(value: unknown, run: Run, culprit: string): unknown {
  if (typeof value !== 'object' || value === null) return value;
  const isInvalid = (part: unknown): boolean => part instanceof Date && Number.isNaN(part.getTime());
  const holdsInvalid = Array.isArray(value) ? value.some(isInvalid) : isInvalid(value);
  return holdsInvalid
    ? run.report('invalid_value', `Expected a valid date, but ${culprit} made an invalid one.`)
    : value;
}
