import type { CallSetup } from '../calls/call-setup.js';
import { JSON_WIRE, Run, stringifying } from '../calls/run.js';
import { currentCall } from '../calls/user-call.js';
import { start } from '../calls/user-code.js';
import type { ViewPlans } from '../calls/view-plans.js';
import { isMadeBy, planOfItem, planOfValue } from '../converters/dynamic.js';
import { builtInOf } from '../plans/inspect.js';
import { WRITE } from '../plans/mode.js';
import type { ModelPlan, Plan } from '../plans/plan.js';

export function writeJson(plan: Plan, value: unknown, setup: CallSetup): string {
  const { engine } = setup.plans;
  const run = new Run(setup).over(JSON_WIRE, true);
  const text = start(engine.textWriterOf?.(plan) ?? stringifying(engine.converterOf(plan)), value, run);
  if (text === undefined && !run.count) run.mismatch('data', text);
  run.finish();
  return text as string;
}

/** The plan for a value without a declared type. A list of one model goes as `[Model]`, which has a text writer. */
export function planForJson(value: unknown, plans: ViewPlans): Plan {
  if (currentCall()?.parts) return plans.plan(Object, WRITE);
  const plan = planOfValue(value, plans);
  return (plan.kind === 'foreign' && Array.isArray(value) && planOfUniformList(value, plans)) || plan;
}

/** The plan of `[Model]`, for an array that has nothing but instances of one model. */
function planOfUniformList(items: readonly unknown[], plans: ViewPlans): Plan | undefined {
  const first = planOfItem(items[0], plans);
  if (!first) return undefined;
  const type = (builtInOf(first) as ModelPlan).declaration.class;
  for (const item of items) if (!isMadeBy(item, type)) return undefined;
  const list = plans.plan([type], WRITE);
  return list.kind === 'list' ? list : undefined;
}
