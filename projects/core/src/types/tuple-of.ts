import { behaving } from '../calls/behaviour.js';
import type { Convert } from '../calls/run.js';
import type { Infer, Type, TypeDescriptor } from '../declarations/type.js';
import { descriptor } from '../plans/descriptor.js';
import type { TuplePlan } from '../plans/plan.js';

/** An array of a fixed length, with a type for each place. */
export function tupleOf<const Types extends readonly Type[]>(
  ...types: Types
): TypeDescriptor<{ -readonly [Index in keyof Types]: Infer<Types[Index]> }> {
  return descriptor((planner, self) => {
    const items = types.map((type) => planner.planItem(type));
    const plan: TuplePlan = { kind: 'tuple', name: 'Array', mode: planner.mode, items };
    return planner.offer(
      self,
      behaving(plan, { converter: (engine) => tupleConverter(items.map(engine.converterOf)), template: 'tupleOf' }),
    );
  });
}

function tupleConverter(converters: readonly Convert[]): Convert {
  const { length } = converters;
  return (value, run, depth) => {
    if (!Array.isArray(value)) return run.mismatch('an array', value);
    if (value.length !== length) return run.report('invalid_value', `Expected exactly ${length} items.`);
    if (depth >= run.limit) return run.tooDeep();
    return converters.map((convert, index) => {
      const mark = run.count;
      const item = convert(value[index], run, depth + 1);
      if (run.count !== mark) run.locate(mark, index);
      return item;
    });
  };
}
