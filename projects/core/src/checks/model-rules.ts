import type { Run } from '../calls/run.js';
import type { ModelValidator } from '../declarations/options.js';
import type { Issue } from '../errors/issue.js';
import { coreOf } from '../plans/inspect.js';
import type { Home, ModelPlan, Plan } from '../plans/plan.js';
import { askingOfDerived, askingOfStored } from '../rows/callbacks.js';
import { traitsOf } from '../rows/traits.js';
import { listOf } from '../values/lists.js';
import { applyValidator } from './validators.js';

type Path = Issue['path'];

/** Runs a class's rules on an instance. They speak of properties, and their issues of wire keys. */
export function applyModelRules(plan: ModelPlan, instance: unknown, run: Run, depth: number, isStored = false): void {
  for (const { rule, home } of plan.rules) {
    const mark = run.count;
    const asking = isStored ? askingOfStored : needsProxy(plan, home) ? askingOfDerived : undefined;
    applyValidator(rule, instance, run, depth, asking?.(home, instance, run));
    if (run.count !== mark) locateRule(plan, rule, mark, run);
  }
}

/** Whether a rule comes from another class, and may use getters or methods of that. */
export function needsProxy(plan: ModelPlan, home: Home): boolean {
  return home !== plan.home && traitsOf(home).members.size > 0;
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
