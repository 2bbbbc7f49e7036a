import { descriptor, type Infer, type Type, type TypeDescriptor } from './type.js';

/** A type, or `null`. */
export function nullable<const T extends Type>(type: T): TypeDescriptor<Infer<T> | null> {
  return descriptor((scope) => scope.nullable(scope.plan(type)));
}
