import { behaving } from '../calls/behaviour.js';
import type { Engine } from '../calls/engine.js';
import type { Convert } from '../calls/run.js';
import { SCALARS } from '../declarations/scalar-types.js';
import { coreOf, holdsOf, nonNullOf } from '../plans/inspect.js';
import type { Plan, WrapperPlan } from '../plans/plan.js';
import type { TypePlanner } from '../plans/type-planner.js';
import { holderOf } from '../scalars/scalars.js';
import { own } from '../values/keys.js';
import { builtInMethodOf } from './data-mapper.js';

/** The kinds of plan whose values only a user's code knows. */
const OPAQUE: readonly Plan['kind'][] = ['mapper', 'leaf', 'union', 'enum', 'foreign'];

/** The plan of the type that the format's `types` put in place of a built-in one, if they do. */
export function planStandIn(outer: TypePlanner, builtIn: Plan): Plan | undefined {
  const { kind, name, mode } = builtIn;
  const isScalar = kind === 'integer' || SCALARS.some((scalar) => scalar.kind === kind);
  const isClass = (kind === 'model' || kind === 'foreign') && !mode.isFlat;
  const key = kind === 'integer' ? kind : name;
  const type = (isScalar || isClass) && !mode.isVerbatim ? own(outer.dialect.types, key) : undefined;
  if (type === undefined) return undefined;

  const planner = outer
    .as({ isVerbatim: true })
    .with({ where: `The type for ${key} in the format '${outer.site.format}'` });
  const plan = planner.plan(type);
  const holds = holdsOf(plan);
  const fits = holds === kind || OPAQUE.includes(holds) || (kind === 'integer' && holds === 'number');
  if (isScalar && !fits) planner.refuse(`does not give a ${key}.`);
  // Only a place that allows `null` may get one, so `TypePlanner.nullable` takes the markers from here.
  const nullSpelling = plan.kind === 'nullable' ? plan : undefined;
  return behaving<WrapperPlan>(
    { kind: 'wrapper', name, mode, item: nonNullOf(plan), standsFor: builtIn.kind, nullSpelling },
    { converter: (engine, wrapper) => standInConverter(wrapper as WrapperPlan, engine) },
  );
}

/** Converts by the type that a format puts in place of a built-in one. The program's value must still be of that kind. */
function standInConverter(plan: WrapperPlan, engine: Engine): Convert {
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
