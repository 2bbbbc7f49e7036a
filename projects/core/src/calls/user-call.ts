// A serializer or hook may call a registry again, through arguments that have no room for the depth reached so far.
// Conversion is synchronous, so one variable can carry it, and overlapping requests never see each other's.
import type { Entry } from '../declarations/entries.js';
import type { OfferedPlan, Plan } from '../plans/plan.js';
import type { CallSetup } from './call-setup.js';
import type { DeclaredParts } from './declared-parts.js';
import type { Convert, Run } from './run.js';

/** The depth of a call that has returned. */
export const RETURNED = -1;

/** One hand-written serializer, as one plan asks it. */
export interface Candidate {
  readonly plan: OfferedPlan;
  readonly entry: Entry;
  /** Gives the converter for a built-in plan, which under `patch` merges. */
  readonly builtIn: (plan: Plan) => Convert;
}

/** A run's call into a user's code. A run makes thousands of them, so one that has returned is used again. */
export class UserCall {
  depth = RETURNED;
  /** What a message calls the code. */
  name = '';
  /** The wire's data that the code was handed to read, if any. */
  input: unknown;
  /** The rows in the value that the code was handed to write. */
  parts: DeclaredParts | undefined;
  /** The serializer that is at work, if the code is one. `after` takes up from there. */
  candidate: Candidate | undefined;
  /** What that serializer was offered. */
  value: unknown;

  constructor(
    readonly run: Run,
    readonly outer: UserCall | undefined,
  ) {}
}

/** Whoever starts a run puts both back afterwards. */
interface Stack {
  top: UserCall | undefined;
  /** The setup of the request that is being read, if one is. A setter runs within it too, though no call notes that. */
  request: CallSetup | undefined;
}

export let stack: Stack = { top: undefined, request: undefined };

/** Makes this copy of the package use the stack of another, whose registry is to call this one's serializers. */
export function shareStack(other: Stack): void {
  stack = other;
}

/** Notes that a user's code is about to run. The caller then sets the call's `depth` to `RETURNED`. */
export function enter(
  run: Run,
  depth: number,
  name: string,
  input: unknown,
  parts: DeclaredParts | undefined,
): UserCall {
  let call = stack.top;
  if (call === undefined || call.run !== run || call.depth !== RETURNED) call = push(run);
  call.depth = depth;
  call.name = name;
  call.input = input;
  call.parts = parts;
  call.candidate = undefined;
  return call;
}

function push(run: Run): UserCall {
  return (stack.top = new UserCall(run, stack.top));
}

/** The innermost call into a user's code that has not returned yet. */
export function currentCall(): UserCall | undefined {
  let call = stack.top;
  while (call !== undefined && call.depth === RETURNED) call = call.outer;
  return call;
}
