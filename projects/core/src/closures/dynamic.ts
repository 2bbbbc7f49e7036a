import { declarationOf } from '../models/declaration.js';
import type { Binding } from '../plan/binding.js';
import { builtInOf, converterOf, WRITE, type Plan } from '../plan/plan.js';
import { descriptor, type Class, type Type } from '../types/type.js';
import { classOf, isInstance, isObject, isPlain, isPromise, tagOf } from '../values/inspect.js';
import { convertEntries, convertItems, withWireKeys } from './collections.js';
import { unlessCycle } from './cycles.js';
import { noMatch } from './no-match.js';
import type { Convert, Run } from './run.js';
import { scalarTypeOf, unwrapScalar } from './scalars.js';

/** The type of a value that has no class to go by. `Object` cannot serve: it stands for any value. */
const CLASSLESS = /* @__PURE__ */ descriptor((scope, self) =>
  scope.offer(self, { kind: 'foreign', name: 'Object', mode: scope.mode, class: Object, build: () => writeContents }),
);

/** The type that an undeclared value is written as. */
export function typeOf(value: unknown): Type {
  if (typeof value !== 'object') return scalarTypeOf(value) ?? CLASSLESS;
  if (value === null || isPlain(value)) return CLASSLESS;
  const type = classOf(value);
  if (declarationOf(type) || Array.isArray(value)) return type;
  return scalarTypeOf(value) ?? (typeof type === 'function' && type.prototype && type !== Object ? type : CLASSLESS);
}

/** The plan that writes a value by what it is. */
export function planOfValue(value: unknown, binding: Binding): Plan {
  const { lookups } = binding;
  if (isInstance(value, lookups.prototype)) return lookups.modelPlan!;
  const type = typeOf(value);
  const plan = binding.plan(type, WRITE);
  if (builtInOf(plan).kind === 'model') {
    lookups.prototype = (type as Class).prototype;
    lookups.modelPlan = plan;
  }
  return plan;
}

/** The plan of a row that a user's code was handed and hands back. The value that it is at work on is not offered again. */
function declaredPlanOf(value: unknown, { parts, binding }: Run): Plan | undefined {
  const declared = isObject(value) && parts!.planOf(value);
  if (!declared) return undefined;
  const plan = binding.replan(declared);
  return parts!.isWhole(value) && isPlain(value) ? builtInOf(plan) : plan;
}

export function writeAny(value: unknown, run: Run, depth: number): unknown {
  const convert = converterOf((run.parts && declaredPlanOf(value, run)) ?? planOfValue(value, run.binding));
  // The plans know which models can hold themselves, except through a field of type `Object`.
  return depth && isObject(value) ? unlessCycle(convert, value, run, depth) : convert(value, run, depth);
}

/** Walks a wrapper, so that the models in it are written by their declarations. */
export function walk(value: unknown, write: Convert, run: Run, depth: number): unknown {
  if (value === null) return null;
  if (typeof value !== 'object' || isPromise(value)) return run.mismatch('data', value);
  if (Array.isArray(value)) return convertItems(value, write, run, depth);
  if (isPlain(value)) return convertEntries(Object.entries(value), write, run, depth);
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
