import type { ModelPlan } from '../plans/plan.js';
import type { Convert, Run } from './run.js';

/**
 * Converts an object unless the same `writer` is already at work on it further up. Another one may be: a post's
 * author can be written as a summary inside that author's full form.
 */
export function unlessCycle(
  convert: Convert,
  value: unknown,
  run: Run,
  depth: number,
  writer: object = convert,
): unknown {
  const ancestors = (run.ancestors ??= []);
  for (let index = 0; index < ancestors.length; index += 2) {
    if (ancestors[index] === value && ancestors[index + 1] === writer) {
      return run.report('cycle', 'This object contains itself. Leave one side out of the view.');
    }
  }
  ancestors.push(value, writer);
  const result = convert(value, run, depth);
  ancestors.pop();
  ancestors.pop();
  return result;
}

/** A model's writer, which looks out for cycles if the model can hold itself. */
export function guardingCycles(plan: ModelPlan, write: Convert): Convert {
  return plan.recursive ? (value, run, depth) => unlessCycle(write, value, run, depth, plan) : write;
}
