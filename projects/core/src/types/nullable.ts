import type { Infer, Type, TypeDescriptor } from '../declarations/type.js';
import { descriptor } from '../plans/descriptor.js';

/** A type, or `null`. */
export function nullable<const T extends Type>(type: T): TypeDescriptor<Infer<T> | null> {
  return descriptor((planner) => planner.nullable(planner.plan(type)));
}
