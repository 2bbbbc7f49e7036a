import type { Engine } from '../calls/engine.js';
import type { Convert } from '../calls/run.js';
import { coreOf } from '../plans/inspect.js';
import type { WrapperPlan } from '../plans/plan.js';
import { holderOf } from '../scalars/scalars.js';
import { builtInMethodOf } from './data-mapper.js';

/** Converts by the type that a format puts in place of a built-in one. The program's value must still be of that kind. */
export function standInConverter(plan: WrapperPlan, engine: Engine): Convert {
  const { item, standsFor, mode } = plan;
  const convert = engine.converterOf(item);
  if (!needsHolder(plan)) return convert;
  const hold = holderOf(standsFor!, mode.with({ coerces: mode.coerces && mode.writes }));
  const [first, second] = mode.writes ? [hold, convert] : [convert, hold];
  return (given, run, depth) => {
    const value = first(given, run, depth);
    return value === undefined ? value : second(value, run, depth);
  };
}

/** Whether the type that stands in might take or give another kind of value than the built-in one. */
export function needsHolder({ item, standsFor, mode }: WrapperPlan): boolean {
  const core = coreOf(item);
  if (core.kind === 'mapper') return mode.coerces || builtInMethodOf(core)?.holds !== standsFor;
  return (core.kind === 'leaf' ? core.holds : core.kind) !== standsFor;
}
