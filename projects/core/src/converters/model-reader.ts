import { IS_BRIEF } from '#messages';
import type { Engine } from '../calls/engine.js';
import type { Convert } from '../calls/run.js';
import { InvalidArgumentError, isStackOverflow } from '../errors/errors.js';
import type { ModelPlan } from '../plans/plan.js';
import { adviceFor } from '../scalars/advice.js';
import { isObject, isPromise, tagOf, type Entries } from '../values/inspect.js';
import { accessorThrew, FieldWalk } from './fields.js';
import { finisherOf } from './model-steps.js';

/** Whether a model can be read from this value. A promise, a map or a date has none of the keys that it seems to hold. */
export function isReadable(data: unknown): data is Entries {
  return isObject(data) && (data.constructor === Object || (tagOf(data) === 'Object' && !isPromise(data)));
}

export function modelReader(plan: ModelPlan, engine: Engine): Convert {
  const walks = plan.fields.map((field) => new FieldWalk(field, engine));
  const finish = finisherOf(plan);

  return (data, run, depth) => {
    if (!isReadable(data)) return run.mismatch('an object', data, adviceFor('model', data, run));
    if (depth >= run.limit) return run.tooDeep();
    const since = run.count;
    const target = instantiate(plan);
    let index = 0;
    try {
      for (; index < walks.length; index++) walks[index].start(data, target, run, depth + 1);
    } catch (error) {
      return accessorThrew(error, plan, index, run);
    }
    return finish ? finish(target, data, run, depth, since) : target;
  };
}

/** Whether a model's fields are collected in a plain object instead of a new instance. */
export function collectsFields({ mode, declaration }: ModelPlan): boolean {
  return mode.isPartial || !!declaration.create;
}

export function instantiate(plan: ModelPlan): Entries {
  try {
    return collectsFields(plan) ? {} : new (plan.declaration.class as new () => Entries)();
  } catch (cause) {
    throw constructorFailure(plan, cause);
  }
}

export function constructorFailure({ name }: ModelPlan, cause: unknown): unknown {
  if (isStackOverflow(cause)) return cause;
  return new InvalidArgumentError(
    IS_BRIEF
      ? `${name} [constructor]`
      : `The constructor of ${name} threw when called without arguments. Write @Serializable({ create: (fields) => new ${name}(…) }).`,
    { cause },
  );
}
