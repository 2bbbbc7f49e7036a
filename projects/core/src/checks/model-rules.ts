import type { Run } from '../calls/run.js';
import type { ModelValidator } from '../declarations/options.js';
import type { Issue } from '../errors/issue.js';
import { coreOf } from '../plans/inspect.js';
import type { ModelPlan, Plan } from '../plans/plan.js';
import { listOf } from '../values/lists.js';
import { applyValidator } from './validators.js';

type Path = Issue['path'];

/** Runs a class's rules on an instance. They speak of properties, and their issues of wire keys. */
export function applyModelRules(plan: ModelPlan, instance: unknown, run: Run, depth: number): void {
  for (const rule of plan.declaration.validate!) {
    const mark = run.count;
    applyValidator(rule, instance, run, depth);
    if (run.count !== mark) locateRule(plan, rule, mark, run);
  }
}

/** Gives the issues since `mark` the rule's path. */
export function locateRule(plan: ModelPlan, rule: ModelValidator, mark: number, run: Run): void {
  const base = 'path' in rule ? listOf(rule.path) : [];
  run.amend(mark, (issue) => ({ ...issue, path: wirePathOf(plan, [...base, ...issue.path]) }));
}

function wirePathOf(outer: Plan, properties: Path): Path {
  const plan = coreOf(outer);
  const [first, ...rest] = properties;
  if (first === undefined) return [];
  if ('item' in plan) return [first, ...wirePathOf(plan.item, rest)];
  const field = plan.kind === 'model' && plan.fields.find(({ property }) => property === first);
  return field ? [...field.path, ...wirePathOf(field.plan, rest)] : properties;
}
