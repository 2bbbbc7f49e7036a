import type { Infer, Type, TypeDescriptor } from '../declarations/type.js';
import { descriptor } from '../plans/descriptor.js';
import { wrapping } from './wrapping.js';

/** A type whose text is trimmed before it is read and checked. Blank text counts as missing. */
export function trimmed<const T extends Type>(type: T): TypeDescriptor<Infer<T>> {
  return descriptor((planner) =>
    wrapping(planner.plan(type), {
      trims: true,
      template: 'trimmed',
      reader: (read) => (data, run, depth) => {
        const text = typeof data === 'string' ? data.trim() : data;
        return text === '' ? run.report('missing', 'This text is blank.') : read(text, run, depth);
      },
    }),
  );
}
