import { classOf, isObject, tagOf } from '../values/inspect.js';
import { declarationOf } from './declaration.js';

/** Whether a value is a library's own collection, such as an ORM's. An iterator is not: writing would use it up. */
export function isOwnCollection(value: unknown): value is Iterable<unknown> {
  if (!isObject(value) || !(Symbol.iterator in value) || 'next' in value) return false;
  return tagOf(value) === 'Object' && !declarationOf(classOf(value));
}
