// The keys and properties that name no field in the view.
import type { Run } from '../calls/run.js';
import { declarationOf, type ModelDeclaration } from '../declarations/declaration.js';
import type { KnownKeys, ModelPlan } from '../plans/plan.js';
import { classOf, isInstance, isObject, isPlain, type Entries } from '../values/inspect.js';
import { convertRecord } from './collections.js';
import { writeAny } from './dynamic.js';
import { readAny } from './json-value.js';

/** Whether `expose: 'all'` lets a key that was sent into an instance. */
export function isExposed({ reserved, declaration }: ModelPlan, key: string, instance: Entries): boolean {
  if (!reserved || reserved.has(key) || key in declaration.class.prototype) return false;
  // A patch may meet an instance of a subclass, which has hidden more.
  const own = subclassOf(declaration, instance);
  if (own && (own.fields.has(key) || key in own.class.prototype)) return false;
  return typeof instance[key] !== 'function';
}

export function undeclaredData(plan: ModelPlan, data: Entries, instance: Entries): [string, unknown][] {
  return Object.entries(data).filter(([key]) => isExposed(plan, key, instance));
}

export function readUndeclared(plan: ModelPlan, instance: Entries, data: Entries, run: Run, depth: number): void {
  convertRecord(data, readAny, run, depth, instance, (key) => isExposed(plan, key, instance));
}

/** What the value's own class declares is not undeclared: a subclass may have hidden it. */
export function writeUndeclared(
  { reserved, declaration }: ModelPlan,
  plain: Entries,
  source: Entries,
  run: Run,
  depth: number,
): unknown {
  const declared = subclassOf(declaration, source)?.fields;
  return convertRecord(
    source,
    writeUnlessMethod,
    run,
    depth,
    plain,
    (key) => !reserved!.has(key) && !declared?.has(key),
  );
}

function writeUnlessMethod(value: unknown, run: Run, depth: number): unknown {
  return typeof value === 'function' ? undefined : writeAny(value, run, depth);
}

/** The declaration of a value's class, if that is another than the one that it is converted by. */
function subclassOf(declaration: ModelDeclaration, value: Entries): ModelDeclaration | undefined {
  if (isInstance(value, declaration.class.prototype) || isPlain(value)) return undefined;
  return declarationOf(classOf(value));
}

export function reportUnknown(
  data: Entries,
  known: KnownKeys,
  path: string[],
  run: Run,
  isAllowed?: (key: string) => boolean,
): void {
  for (const key of Object.keys(data)) {
    const below = known.get(key);
    if (below === null) continue;
    if (run.halted) return;
    const value = data[key];
    if (below) {
      if (isObject(value)) reportUnknown(value, below, [...path, key], run);
    } else if (value !== undefined && !isAllowed?.(key)) {
      run.add({ code: 'unknown_key', path: [...path, key], message: 'This key is not allowed.' });
    }
  }
}
