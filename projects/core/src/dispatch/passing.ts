// An `AbstractSerializer` that overrides only a `supports` method leaves data as it is. That must not open a way
// around a declaration, or a claim of every value would send rows whole and let a request set any property.
import type { Run } from '../calls/run.js';
import { currentCall } from '../calls/user-call.js';
import type { Entry } from '../declarations/entries.js';
import { builtInOf } from '../plans/inspect.js';
import type { OfferedPlan, Plan } from '../plans/plan.js';
import type { Entries } from '../values/inspect.js';

/** Whether a serializer hands back what it claims in this direction. */
export function onlyPasses({ serializer, passing }: Entry, writes: boolean): boolean {
  return inherits(serializer, writes ? 'serialize' : 'deserialize', passing);
}

/** Whether a serializer has a method from this base. It asks the prototype, since a tracer's proxy wraps each method. */
export function inherits(serializer: object, method: string, base: object | undefined): boolean {
  if (!base || Object.hasOwn(serializer, method)) return false;
  return (Object.getPrototypeOf(serializer) as Entries)[method] === (base as Entries)[method];
}

/** The built-in plan that converts what this serializer has claimed, if it only passes it and the type is declared. */
export function planBehind(entry: Entry, plan: OfferedPlan, run: Run, depth: number): Plan | undefined {
  if (!onlyPasses(entry, plan.mode.writes)) return undefined;
  const { plans } = run.setup;
  // A declaration holds under `builtIns: false` too.
  const builtIn = builtInOf(
    plans.planner.settings.builtIns ? plan : plans.replan({ ...plan, mode: plan.mode.with({ forcesBuiltIns: true }) }),
  );
  // A primitive's kind is its name. Asked for by itself, as in `deserialize(null, 'string')`, it declares nothing.
  const isBarePrimitive = builtIn.kind === builtIn.name && depth === (currentCall()?.depth ?? -1) + 1;
  return isBarePrimitive || isUndeclared(builtIn) ? undefined : builtIn;
}

function isUndeclared(plan: Plan): boolean {
  return plan.kind === 'list' ? isUndeclared(builtInOf(plan.item)) : plan.kind === 'foreign';
}
