import { convertEntries } from '../closures/collections.js';
import type { Convert } from '../closures/run.js';
import { converterOf, type RecordPlan } from '../plan/plan.js';
import { isPlain } from '../values/inspect.js';
import { descriptor, type Infer, type Type, type TypeDescriptor } from './type.js';

/** A plain object with any keys, and values of one type. */
export function recordOf<const T extends Type>(type: T): TypeDescriptor<Record<string, Infer<T>>> {
  return descriptor((scope, self) => {
    const item = scope.planItem(type);
    return scope.offer(self, {
      kind: 'record',
      name: 'Object',
      mode: scope.mode,
      item,
      build: buildRecord,
      merge: (patch, ...rest) => patch.mergeEntries(item, ...rest),
    });
  });
}

function buildRecord({ item }: RecordPlan): Convert {
  const convert = converterOf(item);
  return (value, run, depth) =>
    isPlain(value) ? convertEntries(Object.entries(value), convert, run, depth) : run.mismatch('a plain object', value);
}
