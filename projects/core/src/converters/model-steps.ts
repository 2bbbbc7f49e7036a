// What each step does that a model takes once its fields are in place.
import type { Run } from '../calls/run.js';
import { demand } from '../calls/user-code.js';
import { applyModelRules } from '../checks/model-rules.js';
import { wireFieldsOf } from '../plans/inspect.js';
import type { KnownKeys, ModelPlan, ModelStep } from '../plans/plan.js';
import { knownKeysOf } from '../plans/wire-keys.js';
import type { Entries } from '../values/inspect.js';
import { isExposed, readUndeclared, reportUnknown, writeUndeclared } from './undeclared.js';

/** Takes one step with what has been made of `source`. `since` is the run's count of issues when the model began. */
export type TakeModelStep = (target: Entries, source: Entries, run: Run, depth: number, since: number) => unknown;

const MODEL_STEPS: Record<ModelStep, (plan: ModelPlan) => TakeModelStep> = {
  readUndeclared: (plan) => (instance, data, run, depth) => {
    readUndeclared(plan, instance, data, run, depth);
    return instance;
  },
  refuseUnknown: (plan) => {
    const known = keysInView(plan);
    return (instance, data, run) => {
      reportUnknown(data, known, [], run, (key) => isExposed(plan, key, instance));
      return instance;
    };
  },
  // `create` sees its fields incomplete only when salvaging.
  create:
    ({ declaration }) =>
    (fields, _data, run, depth, since) =>
      !run.hasFaultSince(since) || run.salvage
        ? demand(run, depth, 'create', () => declaration.create!(fields), fields)
        : undefined,
  validate: (plan) => (instance, _data, run, depth, since) => {
    if (!run.isSoundSince(since)) return instance;
    applyModelRules(plan, instance, run, depth);
    // A salvage keeps nothing that breaks a rule, but it always has the outermost value to show.
    return run.isSoundSince(since) || !depth ? instance : undefined;
  },
  keepUnknown: keepingStep,
  restoreUnknown: keepingStep,
  writeUndeclared: (plan) => (plain, source, run, depth) => writeUndeclared(plan, plain, source, run, depth),
};

/** How a model keeps or restores what is unknown. Its plan carries it, so that only a format which does so needs the code. */
export type KeepingBehaviour = (plan: ModelPlan) => TakeModelStep;

function keepingStep(plan: ModelPlan): TakeModelStep {
  return (plan.keeping!.behaviour as KeepingBehaviour)(plan);
}

export function keysInView(plan: ModelPlan): KnownKeys {
  return knownKeysOf(wireFieldsOf(plan).flatMap((field) => [field.path, ...field.aliases]));
}

/** No name selects what is undeclared, and a rule may need any field. */
const FOR_WHOLE_MODELS: readonly ModelStep[] = ['validate', 'writeUndeclared', 'restoreUnknown'];

export function modelStepOf(step: ModelStep, plan: ModelPlan): TakeModelStep {
  const take = MODEL_STEPS[step](plan);
  if (!plan.mode.isSelected || !FOR_WHOLE_MODELS.includes(step)) return take;
  return (target, source, run, ...rest) => (run.mask?.isWhole === false ? target : take(target, source, run, ...rest));
}

/** All of a model's steps as one, or nothing if it has none. */
export function finisherOf(plan: ModelPlan, takeOf = modelStepOf): TakeModelStep | undefined {
  const steps = plan.steps.map((step) => takeOf(step, plan));
  if (steps.length < 2) return steps[0];
  return (target, source, run, depth, since) => {
    let result: unknown = target;
    for (const take of steps) if (result !== undefined) result = take(result as Entries, source, run, depth, since);
    return result;
  };
}
