import { SCALARS } from '../declarations/scalar-types.js';
import { own } from '../values/keys.js';
import { holdsOf, nonNullOf } from './inspect.js';
import type { Plan } from './plan.js';
import type { TypePlanner } from './type-planner.js';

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
  return { kind: 'wrapper', name, mode, item: nonNullOf(plan), standsFor: builtIn.kind, nullSpelling };
}
