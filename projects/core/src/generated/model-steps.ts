// The steps that a model takes with `target` once its fields are in place. One that is not spelt out here is called as
// its closure. `start` is the count of issues when the model began.
import { locateRule, needsProxy } from '../checks/model-rules.js';
import { keysInView, modelStepOf } from '../converters/model-steps.js';
import type { KnownKeys, ModelPlan, ModelStep } from '../plans/plan.js';
import { isOneOf } from './guards.js';
import { quote, type Lines, type Source } from './source.js';
import { attempting, validating } from './user-calls.js';

export function finishing(source: Source, plan: ModelPlan): Lines {
  return [plan.steps.map((step) => take(source, plan, step)), 'return target;'];
}

function take(source: Source, plan: ModelPlan, step: ModelStep): Lines {
  if (step === 'create') return creating(source, plan);
  const isPlainCase = !plan.mode.isSelected && !plan.rules.some(({ home }) => needsProxy(plan, home));
  if (step === 'validate' && isPlainCase) return applyingRules(source, plan);
  const call = `${source.refer(step, modelStepOf(step, plan))}(target, value, run, depth, start)`;
  if (step !== 'refuseUnknown') return [`target = ${call};`, 'if (target === undefined) return undefined;'];
  return ['scratch = false;', seekingUnknown(source, keysInView(plan), 'value'), `if (scratch) ${call};`];
}

/** Sets `scratch` if the object in variable `holder` may have a key that is not known. */
function seekingUnknown(source: Source, known: KnownKeys, holder: string): Lines {
  const inner = `${holder}Inner`;
  const wrappers = [...known].map(([key, below]) => {
    if (!below) return [];
    return ['{', `const ${inner} = ${holder}?.[${quote(key)}];`, seekingUnknown(source, below, inner), '}'];
  });
  const isUnknown = known.size ? `!${isOneOf(source, [...known.keys()], 'key')}` : 'true';
  return [`for (const key in ${holder}) if (${isUnknown}) scratch = true;`, wrappers];
}

function creating(source: Source, { declaration }: ModelPlan): Lines {
  const expression = `${source.refer('model', declaration)}.create(target)`;
  return [
    'if (run.lastFault > start && !run.salvage) return undefined;',
    attempting(source, {
      culprit: 'create',
      expression,
      depth: 'depth',
      into: 'target',
      input: 'target',
      isDemanded: true,
    }),
    'if (target === undefined) return undefined;',
  ];
}

function applyingRules(source: Source, plan: ModelPlan): Lines {
  const rules = plan.rules.map(({ rule }) => [
    validating(source, rule, 'target', 'depth', 'before'),
    `if (run.count !== before) ${source.refer('locateRule', locateRule)}(${source.refer('plan', plan)}, ${source.refer('modelRule', rule)}, before, run);`,
  ]);
  return ['if (run.isSoundSince(start)) {', rules, 'if (run.lastFault > start && depth > 0) return undefined;', '}'];
}
