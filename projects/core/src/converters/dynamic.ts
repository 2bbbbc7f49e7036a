import { behaving } from '../calls/behaviour.js';
import { unlessCycle } from '../calls/cycles.js';
import type { Convert, Run } from '../calls/run.js';
import type { ViewPlans } from '../calls/view-plans.js';
import { declarationOf } from '../declarations/declaration.js';
import { scalarTypeOf } from '../declarations/scalar-types.js';
import type { Class, Type } from '../declarations/type.js';
import { descriptor } from '../plans/descriptor.js';
import { WRITE } from '../plans/mode.js';
import { builtInOf, type ForeignPlan, type Plan } from '../plans/plan.js';
import { unwrapScalar } from '../scalars/scalars.js';
import { classOf, isInstance, isObject, isPlain, isPromise, tagOf } from '../values/inspect.js';
import { Numeral } from '../values/numerals.js';
import { convertEntries, convertItems, withWireKeys } from './collections.js';
import { noMatch } from './no-match.js';

/** The type of a value that has no class to go by. `Object` cannot serve: it stands for any value. */
const CLASSLESS = /* @__PURE__ */ descriptor((planner, self) => {
  const plan: ForeignPlan = { kind: 'foreign', name: 'Object', mode: planner.mode, class: Object };
  return planner.offer(self, behaving(plan, { converter: () => writeContents }));
});

/** The type that an undeclared value is written as. */
export function typeOf(value: unknown): Type {
  if (typeof value !== 'object') return scalarTypeOf(value) ?? CLASSLESS;
  if (value === null || isPlain(value)) return CLASSLESS;
  const type = classOf(value);
  if (declarationOf(type) || Array.isArray(value)) return type;
  return scalarTypeOf(value) ?? (typeof type === 'function' && type.prototype && type !== Object ? type : CLASSLESS);
}

/** The plan that writes a value by what it is. */
export function planOfValue(value: unknown, plans: ViewPlans): Plan {
  if (isInstance(value, plans.lastPrototype)) return plans.lastModel!;
  const type = typeOf(value);
  const plan = plans.plan(type, WRITE);
  if (builtInOf(plan).kind === 'model') {
    plans.lastPrototype = (type as Class).prototype;
    plans.lastModel = plan;
  }
  return plan;
}

/** The plan of a row that a user's code was handed and hands back. The value that it is at work on is not offered again. */
function planOfHandedOn(value: unknown, { parts, setup }: Run): Plan {
  const declared = isObject(value) && parts!.planOf(value);
  if (!declared) return planOfValue(value, setup.plans);
  const plan = setup.plans.replan(declared);
  return parts!.isWhole(value) && isPlain(value) ? builtInOf(plan) : plan;
}

export function writeAny(value: unknown, run: Run, depth: number): unknown {
  const { plans } = run.setup;
  const convert = plans.engine.converterOf(run.parts ? planOfHandedOn(value, run) : planOfValue(value, plans));
  // The plans know which models can hold themselves, except through a field of type `Object`.
  return depth && isObject(value) ? unlessCycle(convert, value, run, depth) : convert(value, run, depth);
}

/** Walks a wrapper, so that the models in it are written by their declarations. */
export function walk(value: unknown, write: Convert, run: Run, depth: number): unknown {
  if (value === null) return null;
  if (typeof value !== 'object' || isPromise(value)) return run.mismatch('data', value);
  if (Array.isArray(value)) return convertItems(value, write, run, depth);
  if (isPlain(value)) return convertEntries(Object.entries(value), write, run, depth);
  if (value instanceof Numeral) return run.numeral(value);
  const tag = tagOf(value);
  if (tag === 'Set') return convertItems([...(value as Set<unknown>)], write, run, depth);
  if (tag === 'Map')
    return convertEntries(withWireKeys(value as Map<unknown, unknown>, write, run, depth), write, run, depth);
  const scalar = unwrapScalar(value);
  if (scalar !== value) return write(scalar, run, depth);
  return noMatch(classOf(value), String(classOf(value)?.name), WRITE, run);
}

const walkAny: Convert = (value, run, depth) => walk(value, writeAny, run, depth);
export const writeContents: Convert = (value, run, depth) => unlessCycle(walkAny, value, run, depth);
