import { stack, start } from '../closures/calls.js';
import { planOfValue } from '../closures/dynamic.js';
import { Run } from '../closures/run.js';
import { textWriterOf } from '../generated/text.js';
import type { Binding } from '../plan/binding.js';
import { WRITE, type Plan } from '../plan/plan.js';
import { isInstance } from '../values/inspect.js';

export function writeJson(plan: Plan, value: unknown, binding: Binding): string {
  const run = new Run(binding);
  const text = start(textWriterOf(plan), value, run);
  if (text === undefined && !run.count) run.mismatch('data', text);
  run.finish();
  return text as string;
}

/** The plan for a value without a declared type. A list of one model goes as `[Model]`, which has a text writer. */
export function planForJson(value: unknown, binding: Binding): Plan {
  if (stack.top?.parts) return binding.plan(Object, WRITE);
  const plan = planOfValue(value, binding);
  if (plan.kind !== 'foreign' || !Array.isArray(value) || !value.length) return plan;
  const item = planOfValue(value[0], binding);
  if (item.kind !== 'model') return plan;
  const model = item.declaration.class;
  for (const other of value as unknown[]) if (!isInstance(other, model.prototype)) return plan;
  const list = binding.plan([model], WRITE);
  return list.kind === 'array' ? list : plan;
}
