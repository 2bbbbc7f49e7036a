import { behaving } from '../calls/behaviour.js';
import type { Engine } from '../calls/engine.js';
import type { Convert } from '../calls/run.js';
import { convertItems, itemsOf } from '../converters/collections.js';
import type { Infer, Type, TypeDescriptor } from '../declarations/type.js';
import { descriptor } from '../plans/descriptor.js';
import type { Mode } from '../plans/mode.js';
import type { ListPlan } from '../plans/plan.js';
import { tagOf } from '../values/inspect.js';

/** A `Set`, which is an array on the wire. */
export function setOf<const T extends Type>(type: T): TypeDescriptor<Set<Infer<T>>> {
  return descriptor((planner, self) => {
    const { mode } = planner;
    const plan: ListPlan = { kind: 'list', name: 'Set', mode, item: planner.planItem(type) };
    const converter = (engine: Engine): Convert =>
      (mode.writes ? setWriter : setReader)(engine.converterOf(plan.item), mode);
    return planner.offer(self, behaving(plan, { converter, template: 'setOf' }));
  });
}

function setWriter(write: Convert): Convert {
  return (value, run, depth) =>
    tagOf(value) === 'Set'
      ? convertItems([...(value as Set<unknown>)], write, run, depth)
      : run.mismatch('a Set', value);
}

function setReader(read: Convert, mode: Mode): Convert {
  return (value, run, depth) => {
    const isSet = mode.lens?.takesCollections && tagOf(value) === 'Set';
    const items = isSet ? [...(value as Set<unknown>)] : itemsOf(value, mode, run);
    // A set has no slots for failed items to keep.
    return items && new Set(convertItems(items, read, run, depth)?.filter((item) => item !== undefined));
  };
}
