// The reference engine: each plan is carried out by the closure that its kind, or its own behaviour, builds.
import { behaviourOf } from '../calls/behaviour.js';
import { guardingCycles } from '../calls/cycles.js';
import { keptIn, type Engine } from '../calls/engine.js';
import type { Convert } from '../calls/run.js';
import { arrayConverter } from '../converters/collections.js';
import { mapperConverter } from '../converters/data-mapper.js';
import { writeAny } from '../converters/dynamic.js';
import { foreignConverter } from '../converters/foreign.js';
import { readAny } from '../converters/json-value.js';
import { modelReader } from '../converters/model-reader.js';
import { modelWriter } from '../converters/model-writer.js';
import type { Plan, ScalarPlan } from '../plans/plan.js';
import { scalarConverter } from '../scalars/scalars.js';

export function buildClosure(plan: Plan, engine: Engine): Convert {
  const behaviour = behaviourOf(plan);
  if (behaviour) return behaviour.converter(engine, plan);
  switch (plan.kind) {
    case 'model':
      return plan.mode.writes ? guardingCycles(plan, modelWriter(plan, engine)) : modelReader(plan, engine);
    case 'list':
      return arrayConverter(plan, engine);
    case 'nullable': {
      const convert = engine.converterOf(plan.item);
      return (value, run, depth) => (value === null ? null : convert(value, run, depth));
    }
    case 'dynamic':
      return plan.mode.writes ? writeAny : readAny;
    case 'mapper':
      return mapperConverter(plan);
    case 'foreign':
      return foreignConverter(plan);
    default:
      return scalarConverter(plan as ScalarPlan);
  }
}

const build = (plan: Plan): Convert => buildClosure(plan, CLOSURES);

export const CLOSURES: Engine = {
  converterOf: (plan) => (plan.converter as Convert | undefined) ?? keptIn(plan, 'converter', build),
};
