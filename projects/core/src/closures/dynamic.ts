import { declarationOf } from '../models/declaration.js';
import type { Binding } from '../plan/binding.js';
import {
  BUILT_IN,
  builtInOf,
  COERCE,
  converterOf,
  WRITE,
  type ForeignPlan,
  type MapperPlan,
  type Plan,
} from '../plan/plan.js';
import { isAskedAbout } from '../registry/entries.js';
import { descriptor, type Class, type Type } from '../types/type.js';
import { classOf, isInstance, isObject, isPlain, isPromise, tagOf } from '../values/inspect.js';
import { literalFrom } from '../values/text.js';
import { demand } from './calls.js';
import { convertEntries, convertItems, withWireKeys } from './collections.js';
import { unlessCycle } from './cycles.js';
import type { Convert, Run } from './run.js';
import { checkBigInt, readNumber, scalarTypeOf, unwrapScalar } from './scalars.js';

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

export function writeAny(value: unknown, run: Run, depth: number): unknown {
  const convert = converterOf(planOfValue(value, run.binding));
  // The plans know which models can hold themselves, except through a field of type `Object`.
  return depth && isObject(value) ? unlessCycle(convert, value, run, depth) : convert(value, run, depth);
}

/** Copies a JSON value. An integer that no number can hold stays a bigint. */
export function readAny(value: unknown, run: Run, depth: number): unknown {
  if (Array.isArray(value)) return convertItems(value, readAny, run, depth);
  if (isPlain(value)) return convertEntries(Object.entries(value), readAny, run, depth);
  if (typeof value === 'number') return readNumber(value, run);
  if (typeof value === 'bigint') return checkBigInt(value, run) === undefined ? undefined : exactly(value);
  return value === null || typeof value === 'string' || typeof value === 'boolean'
    ? value
    : run.mismatch('a JSON value', value);
}

function exactly(value: bigint): number | bigint {
  const number = Number(value);
  return String(number) === String(value) ? number : value;
}

/** Walks a wrapper, so that the models in it are written by their declarations. */
function walk(value: unknown, write: Convert, run: Run, depth: number): unknown {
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
const writeContents: Convert = (value, run, depth) => unlessCycle(walkAny, value, run, depth);

/** For the objects that a hand-written serializer was given, how to write each if it hands that one back. */
export type Claimed = ReadonlyMap<unknown, Convert>;

/** Writes what a user's code returned. It is not offered to serializers again, but no model in it escapes its view. */
export function writeReturned(returned: unknown, run: Run, depth: number, claimed?: Claimed): unknown {
  if (typeof returned === 'string' || typeof returned === 'boolean' || returned === undefined) return returned;
  if (typeof returned === 'number') return readNumber(returned, run);
  const mode = run.binding.planner.settings.builtIns ? WRITE : WRITE | BUILT_IN;

  const write: Convert = (value, run, depth) => {
    const declared = claimed?.get(value);
    if (declared) return declared(value, run, depth);
    const plan = builtInOf(run.binding.plan(typeOf(value), mode));
    return plan.kind === 'foreign'
      ? unlessCycle(walkReturned, value, run, depth)
      : converterOf(plan)(value, run, depth);
  };
  const walkReturned: Convert = (value, run, depth) => walk(value, write, run, depth);
  return write(returned, run, depth);
}

function noMatch(type: Type, name: string, mode: number, run: Run): undefined {
  const { format, planner } = run.binding;
  const candidates = planner.settings.entries.filter((entry) =>
    isAskedAbout(entry, type, name, format, !!(mode & WRITE)),
  );
  const asked = candidates.map((entry) => entry.name).join(', ') || 'none';
  return run.report(
    'unsupported',
    `No serializer can ${mode & WRITE ? 'write' : 'read'} ${name} in ${format === null ? 'the default format' : `the format '${format}'`} ` +
      `(asked: ${asked}). Declare it with @Field, list it in models if it is named by a string, or register a serializer.`,
  );
}

export function buildForeign({ name, mode, class: type }: ForeignPlan): Convert {
  if (!(mode & WRITE)) return (_value, run) => noMatch(type ?? name, name, mode, run);
  return (value, run, depth) => {
    if (!type) return noMatch(name, name, mode, run);
    return value instanceof type ? writeContents(value, run, depth) : run.mismatch(`an instance of ${name}`, value);
  };
}

export function buildMapper({ mapper, mode }: MapperPlan): Convert {
  if (mode & WRITE) {
    return (value, run, depth) =>
      writeReturned(
        demand(run, depth, 'A DataMapper', () => mapper.serialize(value)),
        run,
        depth,
      );
  }
  const wantsLiteral = mode & COERCE && /^(number|integer|boolean)$/.test(mapper.schema?.type as string);
  return (value, run, depth) => {
    const data = wantsLiteral && typeof value === 'string' ? (literalFrom(value) ?? value) : value;
    return demand(run, depth, 'A DataMapper', () => mapper.deserialize(data));
  };
}
