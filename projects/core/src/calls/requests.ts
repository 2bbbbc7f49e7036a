// While a request is read, a user's code may start a read of its own: of what the client sent, or of something stored.
// Only that code knows which, and it says so with `request` in the context. This is what happens if it does not.
import { IS_BRIEF } from '#messages';
import type { Type } from '../declarations/type.js';
import { InvalidArgumentError } from '../errors/errors.js';
import { plansIn } from '../plans/inspect.js';
import { READ } from '../plans/mode.js';
import type { Plan } from '../plans/plan.js';
import { asRequest, type CallSetup } from './call-setup.js';
import { Run, SEALED } from './run.js';
import { currentCall, stack, type UserCall } from './user-call.js';

/** What a read is given: plain data, or text or bytes to decode. */
export type Given = 'data' | 'text';

/** The run for one read of a type. */
export function runToRead(setup: CallSetup, type: Type, given: Given): Run {
  if (isUnsaid(setup)) objectToUnsaid(setup, setup.plans.plan(type, READ), given);
  return readingRun(forReading(setup, given));
}

export function readingRun(setup: CallSetup): Run {
  const run = new Run(setup);
  run.isReading = true;
  return run;
}

/** Makes a run one that reads a patch or a partial body. Nothing unknown is kept from it, not even in whole items. */
export function changingRun(run: Run): Run {
  run.keepsTags = true;
  return run.over(SEALED);
}

/** The setup for a read that is about to start. */
export function forReading(setup: CallSetup, given: Given): CallSetup {
  const { request } = stack;
  if (!request) return setup;
  const call = currentCall();
  const continues = given === 'text' || setup.isStrict || request.isStrict || (call && looksSent(call, setup));
  return continues ? asRequest(setup) : setup;
}

/** Text that could be JSON, XML, a form or CSV, or JSON in base64. */
const ENCODED_FIELDS = /[{<=\n]|^ey[IJ]/;

/**
 * Without `strict`, programs rely on this: code that was handed a mere key is taken to look something up, and other code
 * to read on. It can be wrong, so it is never used without a warning.
 */
function looksSent(call: UserCall, setup: CallSetup): boolean {
  const { run, input } = call;
  if (input === undefined || !run.setup.isRequest) return false;
  return (
    passesContextOn(call, setup) || (typeof input === 'string' ? ENCODED_FIELDS.test(input) : typeof input === 'object')
  );
}

/** A patch is a request although its context may not say so. Code that passes that context on has said all it can. */
function passesContextOn({ run, input }: UserCall, { context }: CallSetup): boolean {
  return input !== undefined && context !== null && context === run.setup.context;
}

/** Whether a read starts during a request, and does not say whether it is a part of that. */
export function isUnsaid(setup: CallSetup): boolean {
  if (!stack.request || setup.plans.saysRequest) return false;
  const call = currentCall();
  return !(call && passesContextOn(call, setup));
}

const warnings = /* @__PURE__ */ new WeakMap<object, Set<string>>();

/** Warns once for each callback and type, or under `strict` throws. */
export function objectToUnsaid(setup: CallSetup, plan: Plan, given: Given): void {
  if (!tellsRequestsApart(plan)) return;
  const reader = currentCall()?.name ?? 'A setter or a constructor';
  const problem = IS_BRIEF
    ? `${reader}, ${plan.name} [unsaid-request]`
    : `${reader} reads ${plan.name} during a request, without saying whether the client sent it. Pass { request: true } as the context for what the client sent, or { request: false } for what is stored.`;
  if (setup.isStrict || stack.request!.isStrict) throw new InvalidArgumentError(problem);

  const { planner } = setup.plans;
  const known = warnings.get(planner) ?? new Set();
  if (known.has(problem)) return;
  warnings.set(planner, known.add(problem));
  const outcome =
    given === 'text' ? 'It is read as a request.' : 'A client may be able to set what only a response has.';
  // The stack shows the callback's own name and line.
  console.warn(new Error(`${problem} ${outcome}`).stack!.replace('Error', 'wireform'));
}

const sided = /* @__PURE__ */ new WeakMap<Plan, boolean>();

/** Whether a plan leads to a field that only requests or only responses have. */
function tellsRequestsApart(root: Plan): boolean {
  if (!sided.has(root)) {
    const fields = [...plansIn(root)].flatMap((plan) =>
      plan.kind === 'model' ? [...plan.declaration.fields.values()] : [],
    );
    const options = fields.flatMap((field) => [field, ...Object.values(field.formats ?? {})]);
    sided.set(
      root,
      options.some(({ only }) => only === 'request' || only === 'response'),
    );
  }
  return sided.get(root)!;
}
