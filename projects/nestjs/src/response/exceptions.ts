import { isObject, type Entries } from '../../../core/src/values/inspect.js';
import { define } from './nested.js';

/** Where `HttpException` keeps what it sends, and where `RpcException` and `WsException` do. */
const PLACES = [
  { getter: 'getResponse', property: 'response' },
  { getter: 'getError', property: 'error' },
];

/** The bodies as they were thrown. One exception may reach many viewers, as a constant or by a shared promise. */
const originals = new WeakMap<object, unknown>();

/** What Nest would send of an exception. */
export function bodyOfException(exception: unknown): unknown {
  if (!isObject(exception)) return undefined;
  if (originals.has(exception)) return originals.get(exception);
  const place = placeIn(exception);
  return place && (exception[place.getter] as () => unknown)();
}

/** The exception with another body. Its first viewer gets the very instance, whose class may have private state. */
export function withBody(exception: Entries, body: unknown): object {
  const { getter, property } = placeIn(exception)!;
  const original = bodyOfException(exception);
  const target = originals.has(exception) || !Object.isExtensible(exception) ? copyOf(exception) : exception;
  originals.set(target, original);
  define(target, property, body);
  define(target, getter, () => body, false);
  return target;
}

function placeIn(exception: Entries): (typeof PLACES)[number] | undefined {
  return PLACES.find(({ getter }) => typeof exception[getter] === 'function');
}

function copyOf(exception: Entries): object {
  const copy = Object.create(Object.getPrototypeOf(exception) as object) as object;
  for (const key of Object.getOwnPropertyNames(exception)) {
    define(copy, key, exception[key], Object.prototype.propertyIsEnumerable.call(exception, key));
  }
  return copy;
}
