import { behaving } from '../calls/behaviour.js';
import type { Convert } from '../calls/run.js';
import { convertRecord } from '../converters/collections.js';
import { mergeRecord } from '../converters/merging.js';
import type { Infer, Type, TypeDescriptor } from '../declarations/type.js';
import { descriptor } from '../plans/descriptor.js';
import type { DictionaryPlan } from '../plans/plan.js';
import { isPlain } from '../values/inspect.js';

/** A plain object with any keys, and values of one type. */
export function recordOf<const T extends Type>(type: T): TypeDescriptor<Record<string, Infer<T>>> {
  return descriptor((planner, self) => {
    const plan: DictionaryPlan = {
      kind: 'dictionary',
      name: 'Object',
      mode: planner.mode,
      item: planner.planItem(type),
    };
    return planner.offer(
      self,
      behaving(plan, {
        converter: (engine) => recordConverter(engine.converterOf(plan.item)),
        template: 'recordOf',
        merge: (...rest) => mergeRecord(plan.item, ...rest),
      }),
    );
  });
}

function recordConverter(convert: Convert): Convert {
  return (value, run, depth) =>
    isPlain(value) ? convertRecord(value, convert, run, depth) : run.mismatch('a plain object', value);
}
