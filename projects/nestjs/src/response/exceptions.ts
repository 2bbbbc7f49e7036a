import { isObject, isPlain, type Entries } from '../../../core/src/values/inspect.js';
import { copyWith } from './exception-copy.js';
import { holds } from './nested.js';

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

/** The bodies as they were thrown, since an exception may be thrown again to another viewer. */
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

/** A copy of the exception with one viewer's body. */
export function withBody(exception: Entries, body: Entries): object {
  const copy = copyWith(exception, propertiesOf(body));
  originals.set(copy, thrownBodyOf(exception)!);
  return copy;
}

/** The exception with a body that anyone may see. It is the very instance, unless that is frozen. */
export function withPublicBody(exception: Entries, body: Entries): object {
  if (!Object.isExtensible(exception)) return withBody(exception, body);
  originals.set(exception, thrownBodyOf(exception)!);
  return Object.defineProperties(exception, propertiesOf(body));
}

function propertiesOf(body: Entries): PropertyDescriptorMap {
  const properties: PropertyDescriptorMap = {};
  for (const { property, getter } of PLACES.filter(({ property }) => property in body)) {
    properties[property] = { value: body[property], enumerable: true, writable: true, configurable: true };
    if (getter) properties[getter] = { value: () => body[property], writable: true, configurable: true };
  }
  return properties;
}

function callIfMethod(exception: Entries, name: string): unknown {
  return typeof exception[name] === 'function' ? (exception[name] as () => unknown)() : undefined;
}

function isOfAClass(value: object): boolean {
  return !isPlain(value) && !Array.isArray(value);
}
