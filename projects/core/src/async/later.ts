import type { Engine } from '../calls/engine.js';
import type { Run } from '../calls/run.js';
import { stepOf } from '../converters/steps.js';
import type { FieldPlan } from '../plans/plan.js';
import type { Entries } from '../values/inspect.js';
import { Asker, isDeferred } from './asker.js';
import { valueLoaded } from './loads.js';
import type { AsyncOptions } from './questions.js';

/** What has come of a field's step `load`. With `fetch`, the field waits for its value. */
interface Outcome {
  readonly passed?: unknown;
  readonly fetch?: () => Promise<unknown>;
}

/** A field's step `load` for a wire that takes promises. Nothing is asked until `fetch` is called. */
export function loadingLater(
  field: FieldPlan,
  engine: Engine,
  options: AsyncOptions,
): (source: Entries, run: Run, depth: number) => Outcome {
  const step = stepOf('load', field, engine);
  return (source, run, depth) => {
    const { asking, count } = run;
    const asker = (run.asking = new Asker(options, run.setup.context));
    asker.writer = run;
    const passed = step(source, source, {}, run, depth, count);
    run.asking = asking;

    const load = run.issues?.[count];
    if (!load || !isDeferred(load)) return { passed };
    run.replaceIssues(run.issues!.filter((issue) => issue !== load));
    return { fetch: () => asker.ask([[load]]).then(() => valueLoaded(field, load.inquiry)) };
  };
}
