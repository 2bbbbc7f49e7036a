import { behaving } from '../calls/behaviour.js';
import { unlessCycle } from '../calls/cycles.js';
import type { Convert, Run } from '../calls/run.js';
import type { JsonPlans, ViewPlans } from '../calls/view-plans.js';
import { declarationOf } from '../declarations/declaration.js';
import { scalarTypeOf } from '../declarations/scalar-types.js';
import type { Type } from '../declarations/type.js';
import { descriptor } from '../plans/descriptor.js';
import { WRITE } from '../plans/mode.js';
import { builtInOf } from '../plans/inspect.js';
import type { ForeignPlan, Plan } from '../plans/plan.js';
import { unwrapScalar } from '../scalars/scalars.js';
import { classOf, isObject, isPlain, isPromise, tagOf } from '../values/inspect.js';
import { Numeral } from '../values/numerals.js';
import { convertEntries, convertItems, convertRecord, withWireKeys } from './collections.js';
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

function jsonPlansOf(plans: ViewPlans): JsonPlans {
  const [string, number, boolean, array, object] = [String, Number, Boolean, Array, CLASSLESS].map((type) =>
    plans.plan(type, WRITE),
  );
  const areBuiltIn =
    [string, number, boolean].every(({ kind, name }) => kind === name) &&
    [array, object].every(({ kind }) => kind === 'foreign');
  return { string, number, boolean, array, object, areBuiltIn };
}

/** It takes half the time of asking for the prototype. No data from outside can hold a class under `constructor`. */
export function isMadeBy(value: unknown, type: unknown): boolean {
  return typeof value === 'object' && value?.constructor === type;
}

/** The plan that writes a value by what it is. */
export function planOfValue(value: unknown, plans: ViewPlans): Plan {
  const maker = typeof value === 'object' ? value?.constructor : undefined;
  if (maker === plans.lastClass) return plans.lastModel!;
  const json = (plans.json ??= jsonPlansOf(plans));
  if (typeof value === 'string') return json.string;
  if (typeof value === 'number') return json.number;
  if (typeof value === 'boolean') return json.boolean;
  if (maker === Array && Array.isArray(value)) return json.array;

  let plan = maker === Object ? undefined : plans.models.get(maker!);
  if (!plan) {
    const type = typeOf(value);
    if (type === CLASSLESS) return json.object;
    plan = plans.plan(type, WRITE);
    if (type !== maker || builtInOf(plan).kind !== 'model') return plan;
    plans.models.set(maker, plan);
  }
  plans.lastClass = maker;
  return (plans.lastModel = plan);
}

/** The plan of a row that a user's code was handed and hands back. The value that it is at work on is not offered again. */
function planOfHandedOn(value: unknown, { parts, setup }: Run): Plan {
  const declared = isObject(value) && parts!.planOf(value);
  if (!declared) return planOfValue(value, setup.plans);
  const plan = setup.plans.replan(declared);
  const isRow = isPlain(value) || !declarationOf(classOf(value));
  return isRow && parts!.isWhole(value) ? builtInOf(plan) : plan;
}

export function writeAny(value: unknown, run: Run, depth: number): unknown {
  const { plans } = run.setup;
  if (typeof value !== 'object' && plans.json?.areBuiltIn && isWrittenAsItIs(value)) return value;
  const plan = run.parts ? planOfHandedOn(value, run) : planOfValue(value, plans);
  const convert = plans.engine.converterOf(plan);
  // The plans know which models can hold themselves, except through a field of type `Object`.
  const isUnguarded = depth > 0 && convert !== writeContents && isObject(value);
  return isUnguarded ? unlessCycle(convert, value, run, depth) : convert(value, run, depth);
}

/** Whether the built-in serializers would neither change a value nor have anything to note about it. */
export function isWrittenAsItIs(value: unknown): boolean {
  return typeof value === 'string' || typeof value === 'boolean' || (Number.isFinite(value) && !Object.is(value, -0));
}

/** The plan for an item of an untyped list, if that is an instance of a model. It serves the others of its class too. */
export function planOfItem(item: unknown, plans: ViewPlans): Plan | undefined {
  const plan = isObject(item) ? planOfValue(item, plans) : undefined;
  const model = plan && builtInOf(plan);
  return model?.kind === 'model' && isMadeBy(item, model.declaration.class) ? plan : undefined;
}

/** A model in a list needs no guard against cycles: one that leads through it meets the list again, or another `Object`. */
function writeItem(item: unknown, run: Run, depth: number): unknown {
  const { plans } = run.setup;
  const plan = planOfItem(item, plans);
  return (plan ? plans.engine.converterOf(plan) : writeAny)(item, run, depth);
}

export const writeItems: Convert = (items, run, depth) => convertItems(items as unknown[], writeItem, run, depth);

/** Walks a wrapper, so that the models in it are written by their declarations. */
export function walk(value: unknown, write: Convert, run: Run, depth: number): unknown {
  if (value === null) return null;
  if (typeof value !== 'object' || isPromise(value)) return run.mismatch('data', value);
  if (Array.isArray(value)) return convertItems(value, write, run, depth);
  if (isPlain(value)) return convertRecord(value, write, run, depth);
  if (value instanceof Numeral) return run.numeral(value);
  const tag = tagOf(value);
  if (tag === 'Set') return convertItems([...(value as Set<unknown>)], write, run, depth);
  if (tag === 'Map')
    return convertEntries(withWireKeys(value as Map<unknown, unknown>, write, run, depth), write, run, depth);
  const scalar = unwrapScalar(value);
  if (scalar !== value) return write(scalar, run, depth);
  return noMatch(classOf(value), String(classOf(value)?.name), WRITE, run);
}

/** A shorter list is written sooner than its writer is found. */
const MIN_LIST = 4;

function walkAny(value: unknown, run: Run, depth: number): unknown {
  const { plans } = run.setup;
  const first = Array.isArray(value) && value.length >= MIN_LIST && !run.parts && planOfItem(value[0], plans);
  if (!first) return walk(value, writeAny, run, depth);
  return (plans.engine.listWriterOf?.(first) ?? writeItems)(value, run, depth);
}

export const writeContents: Convert = (value, run, depth) => unlessCycle(walkAny, value, run, depth);
