import type { Convert } from '../closures/run.js';
import { converterOf, type TuplePlan } from '../plan/plan.js';
import { descriptor, type Infer, type Type, type TypeDescriptor } from './type.js';

/** An array of a fixed length, with a type for each place. */
export function tupleOf<const Types extends readonly Type[]>(
  ...types: Types
): TypeDescriptor<{ -readonly [Index in keyof Types]: Infer<Types[Index]> }> {
  return descriptor((scope, self) => {
    const items = types.map((type) => scope.planItem(type));
    return scope.offer(self, { kind: 'tuple', name: 'Array', mode: scope.mode, items, build: buildTuple });
  });
}

function buildTuple({ items }: TuplePlan): Convert {
  const converters = items.map(converterOf);
  return (value, run, depth) => {
    if (!Array.isArray(value)) return run.mismatch('an array', value);
    if (value.length !== items.length) return run.report('invalid_value', `Expected exactly ${items.length} items.`);
    if (depth >= run.limit) return run.tooDeep();
    return converters.map((convert, index) => {
      const mark = run.count;
      const item = convert(value[index], run, depth + 1);
      run.locate(mark, index);
      return item;
    });
  };
}
