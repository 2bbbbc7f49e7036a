import type { Class } from '../../../core/src/index.js';
import { isObject, tagOf, type Entries } from '../../../core/src/values/inspect.js';

/** An object that a class could describe, unlike a date, a collection or bytes. */
export function isRow(value: unknown): value is Entries {
  return isObject(value) && tagOf(value) === 'Object';
}

/** A copy of a row with the getters and methods of a class, whose constructor does not run. */
export function asInstanceOf(type: Class, row: object): Entries {
  return Object.create(type.prototype as object, Object.getOwnPropertyDescriptors(row)) as Entries;
}
