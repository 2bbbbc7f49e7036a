import { declarationOf } from '../models/declaration.js';
import type { ModelPlan } from '../plan/plan.js';
import { classOf, isObject, isPlain, isPromise, tagOf, type Entries } from '../values/inspect.js';
import { own, put } from '../values/keys.js';
import { entityOf } from '../values/references.js';
import { convertEntries } from './collections.js';
import { writeAny } from './dynamic.js';
import { accessorThrew, fieldConverter } from './fields.js';
import type { Convert, Run } from './run.js';

export function modelWriter(plan: ModelPlan): Convert {
  const fields = plan.fields!;
  const writers = fields.map(fieldConverter);

  return (value, run, depth) => {
    if (!isObject(value)) return run.mismatch(`an object for ${plan.name}`, value);
    const source = entityOf(value);
    if (depth >= run.limit) return run.tooDeep();
    const plain: Entries = {};
    let isEmpty = true;
    let index = 0;
    try {
      for (; index < fields.length; index++) {
        const field = fields[index];
        const value = writers[index](field.direct ? source[field.property] : undefined, source, plain, run, depth + 1);
        if (value === undefined) continue;
        place(plain, field.path, value);
        // A written default says nothing about the source.
        if (field.default === undefined) isEmpty = false;
      }
    } catch (error) {
      return accessorThrew(error, fields[index], run);
    }
    if (isEmpty && isWrongObject(plan, source, run)) return undefined;
    return plan.reserved ? convertEntries(undeclaredEntries(plan, source), writeAny, run, depth, plain) : plain;
  };
}

export function place(plain: Entries, path: readonly string[], value: unknown): void {
  const last = path.length - 1;
  for (let index = 0; index < last; index++) {
    if (!own(plain, path[index])) put(plain, path[index], {});
    plain = plain[path[index]] as Entries;
  }
  put(plain, path[last], value);
}

/** Reports a source that gave no field because it is something else, rather than a row with none selected. */
export function isWrongObject({ name, declaration }: ModelPlan, source: Entries, run: Run): boolean {
  if (source instanceof declaration.class) return false;
  const isWrong =
    isPromise(source) ||
    tagOf(source) !== 'Object' ||
    (!declaration.expose &&
      declaration.fields.size > 0 &&
      Object.keys(source).length > 0 &&
      ![...declaration.fields.keys()].some((property) => property in source));
  if (isWrong) run.mismatch(`at least one property of ${name}`, source);
  return isWrong;
}

/** With `expose: 'all'`. What the value's own class declares is not undeclared: a subclass may have hidden it. */
function undeclaredEntries({ reserved }: ModelPlan, source: Entries): [string, unknown][] {
  const declared = isPlain(source) ? undefined : declarationOf(classOf(source))?.fields;
  return Object.keys(source)
    .filter((key) => !reserved!.has(key) && !declared?.has(key))
    .map((key): [string, unknown] => [key, source[key]])
    .filter(([, value]) => typeof value !== 'function');
}
