import type { Engine } from '../calls/engine.js';
import type { Convert } from '../calls/run.js';
import { coreOf, type WrapperPlan } from '../plans/plan.js';
import { holderOf } from '../scalars/scalars.js';

/** Converts by the type that a format puts in place of a built-in one. The program's value must still be of that kind. */
export function standInConverter({ item, standsFor, mode }: WrapperPlan, engine: Engine): Convert {
  const convert = engine.converterOf(item);
  const core = coreOf(item);
  if ((core.kind === 'leaf' ? core.holds : core.kind) === standsFor) return convert;
  const hold = holderOf(standsFor!, mode.with({ coerces: mode.coerces && mode.writes }));
  const [first, second] = mode.writes ? [hold, convert] : [convert, hold];
  return (given, run, depth) => {
    const value = first(given, run, depth);
    return value === undefined ? value : second(value, run, depth);
  };
}
