// The keys and properties that name no field in the view.
import type { Run } from '../calls/run.js';
import { declarationOf } from '../declarations/declaration.js';
import type { KnownKeys, ModelPlan } from '../plans/plan.js';
import { classOf, isObject, isPlain, type Entries } from '../values/inspect.js';

/** Whether `expose: 'all'` lets a key that was sent into an instance. */
export function isExposed({ reserved, declaration }: ModelPlan, key: string, instance: Entries): boolean {
  if (!reserved || reserved.has(key) || key in declaration.class.prototype) return false;
  // A patch may meet an instance of a subclass, which has hidden more.
  const own = isPlain(instance) ? undefined : declarationOf(classOf(instance));
  if (own && (own.fields.has(key) || key in own.class.prototype)) return false;
  return typeof instance[key] !== 'function';
}

export function undeclaredData(plan: ModelPlan, data: Entries, instance: Entries): [string, unknown][] {
  return Object.entries(data).filter(([key]) => isExposed(plan, key, instance));
}

/** What the value's own class declares is not undeclared: a subclass may have hidden it. */
export function undeclaredProperties({ reserved }: ModelPlan, source: Entries): [string, unknown][] {
  const declared = isPlain(source) ? undefined : declarationOf(classOf(source))?.fields;
  return Object.keys(source)
    .filter((key) => !reserved!.has(key) && !declared?.has(key))
    .map((key): [string, unknown] => [key, source[key]])
    .filter(([, value]) => typeof value !== 'function');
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
