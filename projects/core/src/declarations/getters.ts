import type { Entries } from '../values/inspect.js';
import type { Class } from './type.js';

/** How a class's prototype, or one above it, defines a property. */
export function memberOf(target: Class, property: PropertyKey): PropertyDescriptor | undefined {
  for (let owner: unknown = target.prototype; owner; owner = Object.getPrototypeOf(owner)) {
    const member = Object.getOwnPropertyDescriptor(owner, property);
    if (member) return member;
  }
  return undefined;
}

/** Whether a property is a getter without a setter. */
export function isComputed(target: Class, property: string): boolean {
  const member = memberOf(target, property);
  return !!member?.get && !member.set;
}

/** Runs a class's getter on a row that is not its instance. It gives nothing if the getter reads what the row lacks. */
export function computeOn(row: object, target: Class, property: string): unknown {
  let isLacking = false;
  const standIn: object = new Proxy(row, {
    get(_, key) {
      if (key in row) return (row as Entries)[key as string];
      isLacking ||= !(key in target.prototype);
      return Reflect.get(target.prototype as object, key, standIn) as unknown;
    },
  });
  try {
    const value: unknown = Reflect.get(target.prototype as object, property, standIn);
    return isLacking ? undefined : value;
  } catch (error) {
    // A row lacks every #private field, and each engine has that word in its message.
    if (isLacking || (error instanceof TypeError && error.message.includes('private'))) return undefined;
    throw error;
  }
}
