export type Entries = Record<string, unknown>;

/** The brand keeps the compiler from concluding that an object which is not plain cannot exist. */
type Plain = Entries & { readonly '~plain': unknown };

/** An object that is not an array. */
export function isObject(value: unknown): value is Entries {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** An object of no class. It holds for objects of another realm too, such as those that Jest hands to a test. */
export function isPlain(value: unknown): value is Plain {
  if (!isObject(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Whether a value has just this prototype, and is not of a subclass. */
export function isInstance(value: unknown, prototype: unknown): boolean {
  return typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === prototype;
}

export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return isObject(value) && typeof value.then === 'function';
}

/** The built-in class behind a value, such as `'Date'` or `'Map'`, whatever its realm or subclass. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** An instance's class, from its prototype: an own `constructor` key is only data. */
export function classOf(value: object): new () => object {
  return (Object.getPrototypeOf(value) as object).constructor as new () => object;
}

/** What a value is, for a message, without showing it. */
export function describe(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (Array.isArray(value)) return 'an array';
  if (typeof value !== 'object') return `a ${typeof value}`;
  return isPlain(value) ? 'an object' : `an instance of ${classOf(value).name}`;
}

export function isCollection(value: unknown): value is Iterable<unknown> {
  return Array.isArray(value) || tagOf(value) === 'Set' || tagOf(value) === 'Map';
}
