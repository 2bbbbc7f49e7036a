// Exceptions that no call has written: those of middleware, guards and outer interceptors. No guard has vouched for the
// viewer then, so `context` is not asked, and the view is that of a stranger, without even the route's own groups.
import type { Entries } from '../../../core/src/values/inspect.js';
import type { Route } from '../routes/route.js';
import { bodyOf, thrownBodyOf, withPublicBody } from './exceptions.js';
import { Writer } from './writer.js';

/** The copies that a call has written for its own viewer, on their way to the filters of that handler. */
export const writtenFor = new WeakMap<object, Route['handler']>();

/** Filters an exception's body. It gives another exception only where this one is frozen, or cannot be written. */
export function screen(exception: unknown, route: Route, transport: string): unknown {
  return asStranger(route, transport, (writer) => {
    const body = bodyToScreen(exception as Entries, route, transport);
    const written = body && writer.exceptionBody(body);
    return written && written !== body ? withPublicBody(exception as Entries, written) : exception;
  });
}

/** GraphQL prints a thrown value that is no `Error` into its message. */
export function screenNonError(thrown: unknown, route: Route): unknown {
  return asStranger(route, 'graphql', (writer) => writer.exceptionBody({ thrown }).thrown);
}

function asStranger(route: Route, transport: string, write: (writer: Writer) => unknown): unknown {
  const context = { ...route.serializeOptions, groups: [], version: route.output?.version, request: false };
  const writer = new Writer(route, context, transport);
  try {
    return write(writer);
  } catch (error) {
    return writer.failure(error);
  }
}

function bodyToScreen(exception: Entries, { handler }: Route, transport: string): Entries | undefined {
  if (writtenFor.get(exception) !== handler) return thrownBodyOf(exception);
  writtenFor.delete(exception);
  // An outer interceptor may have added a model since. A resolver's written models look like unwritten ones.
  return transport === 'graphql' ? undefined : bodyOf(exception);
}
