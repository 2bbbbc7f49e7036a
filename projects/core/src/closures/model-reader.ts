import { InvalidArgumentError, isStackOverflow } from '../errors/errors.js';
import { PARTIAL, type ModelPlan } from '../plan/plan.js';
import { declarationOf } from '../models/declaration.js';
import { classOf, isObject, isPlain, isPromise, tagOf, type Entries } from '../values/inspect.js';
import { demand } from './calls.js';
import { convertEntries } from './collections.js';
import { accessorThrew, fieldReader } from './fields.js';
import { readAny } from './json-value.js';
import type { Convert, Run } from './run.js';

/** Whether a model can be read from this value. A promise, a map or a date has none of the keys that it seems to hold. */
export function isReadable(data: unknown): data is Entries {
  return isObject(data) && (data.constructor === Object || (tagOf(data) === 'Object' && !isPromise(data)));
}

export function modelReader(plan: ModelPlan): Convert {
  const fields = plan.fields!;
  const readers = fields.map((field) => fieldReader(field));

  return (data, run, depth) => {
    if (!isReadable(data)) return run.mismatch('an object', data);
    if (depth >= run.limit) return run.tooDeep();
    const mark = run.count;
    const target = instantiate(plan);
    let index = 0;
    try {
      for (; index < fields.length; index++) {
        const field = fields[index];
        const value = readers[index](field.direct ? data[field.path[0]] : undefined, data, target, run, depth + 1);
        if (value !== undefined) target[field.property] = value;
      }
    } catch (error) {
      return accessorThrew(error, fields[index], run);
    }
    readOtherKeys(plan, data, target, run, depth);
    return complete(plan, target, run, depth, mark);
  };
}

/** Whether a model's fields are collected in a plain object instead of a new instance. */
export function collectsFields({ mode, declaration }: ModelPlan): boolean {
  return !!(mode & PARTIAL || declaration.create);
}

export function instantiate(plan: ModelPlan): Entries {
  try {
    return collectsFields(plan) ? {} : new (plan.declaration.class as new () => Entries)();
  } catch (cause) {
    throw constructorFailure(plan, cause);
  }
}

export function constructorFailure({ name }: ModelPlan, cause: unknown): unknown {
  if (isStackOverflow(cause)) return cause;
  return new InvalidArgumentError(
    `The constructor of ${name} threw when called without arguments. Write @Serializable({ create: (fields) => new ${name}(…) }).`,
    { cause },
  );
}

/** Hands the collected fields to `create`, which sees them incomplete only when salvaging. */
export function complete(plan: ModelPlan, target: Entries, run: Run, depth: number, mark: number): unknown {
  const { declaration } = plan;
  if (!declaration.create || plan.mode & PARTIAL) return target;
  return run.count === mark || run.salvage
    ? demand(run, depth, 'create', () => declaration.create!(target), target)
    : undefined;
}

/** Deals with the keys that name no field in the view. They go into `result`, which is the instance unless patching. */
export function readOtherKeys(
  plan: ModelPlan,
  data: Entries,
  instance: Entries,
  run: Run,
  depth: number,
  result = instance,
): void {
  const { reserved, strict, fields, declaration } = plan;
  if (!reserved && !strict) return;
  // A patch may meet an instance of a subclass, which has hidden more.
  const subclass = reserved && !isPlain(instance) ? declarationOf(classOf(instance)) : undefined;
  const { prototype } = (subclass ?? declaration).class as { prototype: object };
  const isExposed = (key: string): boolean =>
    !!reserved &&
    !reserved.has(key) &&
    !subclass?.fields.has(key) &&
    !(key in prototype || key in declaration.class.prototype) &&
    typeof instance[key] !== 'function';
  if (reserved)
    convertEntries(
      Object.entries(data).filter(([key]) => isExposed(key)),
      readAny,
      run,
      depth,
      result,
    );
  if (strict)
    reportUnknown(
      data,
      fields!.flatMap((field) => [field.path, ...field.aliases]),
      [],
      run,
      isExposed,
    );
}

function reportUnknown(
  data: Entries,
  known: (readonly string[])[],
  path: string[],
  run: Run,
  isExposed?: (key: string) => boolean,
): void {
  for (const key of Object.keys(data)) {
    const value = data[key];
    if (run.halted) return;
    if (value === undefined || isExposed?.(key)) continue;
    const matches = known.filter((candidate) => candidate[path.length] === key);
    if (!matches.length) run.add({ code: 'unknown_key', path: [...path, key], message: 'This key is not allowed.' });
    else if (isObject(value) && matches.every((match) => match.length > path.length + 1)) {
      reportUnknown(value, matches, [...path, key], run);
    }
  }
}
