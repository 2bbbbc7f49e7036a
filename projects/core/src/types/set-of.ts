import { convertItems, itemsOf } from '../closures/collections.js';
import type { Convert } from '../closures/run.js';
import { converterOf, LENIENT, WRITE, type SetPlan } from '../plan/plan.js';
import { tagOf } from '../values/inspect.js';
import { descriptor, type Infer, type Type, type TypeDescriptor } from './type.js';

/** A `Set`, which is an array on the wire. */
export function setOf<const T extends Type>(type: T): TypeDescriptor<Set<Infer<T>>> {
  return descriptor((scope, self) =>
    scope.offer(self, { kind: 'set', name: 'Set', mode: scope.mode, item: scope.planItem(type), build: buildSet }),
  );
}

function buildSet({ item, mode }: SetPlan): Convert {
  const convert = converterOf(item);
  if (mode & WRITE) {
    return (value, run, depth) =>
      tagOf(value) === 'Set'
        ? convertItems([...(value as Set<unknown>)], convert, run, depth)
        : run.mismatch('a Set', value);
  }
  return (value, run, depth) => {
    const items = mode & LENIENT && tagOf(value) === 'Set' ? [...(value as Set<unknown>)] : itemsOf(value, mode, run);
    // A set has no slots for failed items to keep.
    return items && new Set(convertItems(items, convert, run, depth)?.filter((item) => item !== undefined));
  };
}
