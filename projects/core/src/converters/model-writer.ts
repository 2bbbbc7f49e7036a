import type { Engine } from '../calls/engine.js';
import type { Convert, Run } from '../calls/run.js';
import type { FieldPlan, ModelPlan } from '../plans/plan.js';
import { isObject, isPromise, tagOf, type Entries } from '../values/inspect.js';
import { entityOf } from '../values/references.js';
import { accessorThrew, FieldWalk } from './fields.js';
import { planForHeir } from './heirs.js';
import { finisherOf } from './model-steps.js';

const UNNAMED = 'the model';

export function modelWriter(plan: ModelPlan, engine: Engine): Convert {
  const { fields } = plan;
  const walks = fields.map((field) => new FieldWalk(field, engine));
  const finish = finisherOf(plan);

  return (value, run, depth) => {
    if (!isObject(value)) return run.mismatch(`an object for ${plan.name || UNNAMED}`, value);
    if (depth >= run.limit) return run.tooDeep();
    const source = entityOf(value);
    const narrower = planForHeir(plan, source, run);
    if (narrower) return engine.converterOf(narrower)(source, run, depth);
    const mark = run.count;
    const plain: Entries = {};
    let isEmpty = true;
    let index = 0;
    try {
      for (; index < walks.length; index++) {
        const written = walks[index].start(source, plain, run, depth + 1);
        if (isEmpty && written !== undefined && comesFromSource(fields[index])) isEmpty = false;
      }
    } catch (error) {
      return accessorThrew(error, plan, index, run);
    }
    if (isEmpty && isWrongObject(plan, source, run)) return undefined;
    return finish ? finish(plain, source, run, depth, mark) : plain;
  };
}

/** Whether a field that was written must have been in the source. A written default says nothing about it. */
export function comesFromSource({ whenMissing }: FieldPlan): boolean {
  return !whenMissing.includes('place');
}

/** Reports a source that gave no field because it is something else, rather than a row with none selected. */
export function isWrongObject({ name, declaration }: ModelPlan, source: Entries, run: Run): boolean {
  if (source instanceof declaration.class) return false;
  const isWrong =
    isPromise(source) ||
    tagOf(source) !== 'Object' ||
    (!declaration.expose &&
      declaration.fields.size > 0 &&
      Object.keys(source).length > 0 &&
      ![...declaration.fields.keys()].some((property) => property in source));
  if (isWrong) run.mismatch(`at least one property of ${name || UNNAMED}`, source);
  return isWrong;
}
