import type { CallSetup } from '../calls/call-setup.js';
import { JSON_WIRE, Run, stringifying } from '../calls/run.js';
import { stack, start } from '../calls/user-code.js';
import type { ViewPlans } from '../calls/view-plans.js';
import { planOfValue } from '../converters/dynamic.js';
import { WRITE } from '../plans/mode.js';
import type { Plan } from '../plans/plan.js';
import { isInstance } from '../values/inspect.js';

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
  if (stack.top?.parts) return plans.plan(Object, WRITE);
  const plan = planOfValue(value, plans);
  if (plan.kind !== 'foreign' || !Array.isArray(value) || !value.length) return plan;
  const item = planOfValue(value[0], plans);
  if (item.kind !== 'model') return plan;
  const model = item.declaration.class;
  for (const other of value as unknown[]) if (!isInstance(other, model.prototype)) return plan;
  const list = plans.plan([model], WRITE);
  return list.kind === 'list' ? list : plan;
}
