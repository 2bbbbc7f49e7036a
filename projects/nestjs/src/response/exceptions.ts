import { isObject, isPlain, type Entries } from '../../../core/src/values/inspect.js';
import { define, holds } from './nested.js';

/**
 * What is sent of an exception: the body of an `HttpException`, that of an `RpcException` or a `WsException`, what
 * GraphQL sends of any error, and what Nest sends of any object with a `statusCode`.
 */
const PLACES = [
  { property: 'response', getter: 'getResponse' },
  { property: 'error', getter: 'getError' },
  { property: 'extensions' },
  { property: 'message' },
];

/** The bodies as they were thrown. One exception may reach many viewers, as a constant or by a shared promise. */
const originals = new WeakMap<object, Entries>();

/** The parts of an exception that would be sent and that may need filtering, by their properties. */
export function bodyOf(exception: unknown): Entries | undefined {
  if (!isObject(exception)) return undefined;
  const parts = PLACES.map(({ property, getter }): [string, unknown] => [
    property,
    getter ? callIfMethod(exception, getter) : exception[property],
  ]).filter(([, part]) => part !== exception && holds(part, isOfAClass));
  return parts.length ? Object.fromEntries(parts) : undefined;
}

/** The body from before any viewer's was put in its place. */
export function thrownBodyOf(exception: unknown): Entries | undefined {
  return originals.get(exception as object) ?? bodyOf(exception);
}

/** The exception with one viewer's body. The first gets the very instance, whose class may have private state. */
export function withBody(exception: Entries, body: Entries): object {
  const isFree = !originals.has(exception) && Object.isExtensible(exception);
  return setBody(isFree ? exception : copyOf(exception), body, thrownBodyOf(exception)!);
}

/** The exception with a body that anyone may see. It is the very instance, unless that is frozen. */
export function withPublicBody(exception: Entries, body: Entries): object {
  return setBody(Object.isExtensible(exception) ? exception : copyOf(exception), body, thrownBodyOf(exception)!);
}

function setBody(exception: object, body: Entries, original: Entries): object {
  originals.set(exception, original);
  for (const { property, getter } of PLACES.filter(({ property }) => property in body)) {
    define(exception, property, body[property]);
    if (getter) define(exception, getter, () => body[property], false);
  }
  return exception;
}

function callIfMethod(exception: Entries, name: string): unknown {
  return typeof exception[name] === 'function' ? (exception[name] as () => unknown)() : undefined;
}

function isOfAClass(value: object): boolean {
  return !isPlain(value) && !Array.isArray(value);
}

function copyOf(exception: Entries): object {
  const copy = Object.create(Object.getPrototypeOf(exception) as object) as object;
  for (const key of Object.getOwnPropertyNames(exception)) {
    define(copy, key, exception[key], Object.prototype.propertyIsEnumerable.call(exception, key));
  }
  return copy;
}
