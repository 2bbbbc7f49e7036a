import type { CallSetup } from '../calls/call-setup.js';
import { JSON_WIRE, Run, stringifying } from '../calls/run.js';
import { currentCall } from '../calls/user-call.js';
import { start } from '../calls/user-code.js';
import type { ViewPlans } from '../calls/view-plans.js';
import { planOfUniformList, planOfValue } from '../converters/dynamic.js';
import { WRITE } from '../plans/mode.js';
import type { Plan } from '../plans/plan.js';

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
