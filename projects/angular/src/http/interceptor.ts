import { HttpContext, HttpContextToken, type HttpInterceptorFn } from '@angular/common/http';
import { inject, Injector } from '@angular/core';
import { throwError } from 'rxjs';
import { refuse, refuseUnknownOptions } from '../../../core/src/errors/refuse.js';
import { isPlain } from '../../../core/src/values/inspect.js';
import { exchange } from './exchange.js';
import type { HttpMapping } from './mapping.js';
import { nearestSerializer } from './nearest-serializer.js';
import { TransferNotes } from './transfer-notes.js';

const MAPPING = /* @__PURE__ */ new HttpContextToken<HttpMapping | null>(() => null);
const intercepted = /* @__PURE__ */ new WeakSet<HttpMapping>();
const ofResources = /* @__PURE__ */ new WeakSet<HttpMapping>();
const failures = /* @__PURE__ */ new WeakMap<HttpMapping, unknown>();

/**
 * The `HttpContext` that asks `serializerInterceptor` to map a request. It keeps the other entries of `context`.
 *
 * @example
 * ```ts
 * http.put('/books/1', book, { context: httpMapping({ request: Book, response: Book }) });
 * ```
 */
export function httpMapping(mapping: HttpMapping, context?: HttpContext): HttpContext {
  if (!isPlain(mapping)) refuse('httpMapping', 'takes options, as in { request: Type, response: Type }.');
  refuseUnknownOptions('httpMapping', mapping, [
    'request',
    'response',
    'format',
    'encoding',
    'view',
    'checkRequest',
    'select',
    'serializer',
  ]);
  return copyOf(context).set(MAPPING, mapping);
}

/**
 * Maps the requests whose context comes from `httpMapping`, and no others.
 *
 * @example
 * ```ts
 * provideHttpClient(withInterceptors([serializerInterceptor]));
 * ```
 */
export const serializerInterceptor: HttpInterceptorFn = (request, next) => {
  const mapping = request.context.has(MAPPING) && request.context.get(MAPPING);
  if (!mapping) return next(request);
  intercepted.add(mapping);
  if (failures.has(mapping)) return throwError(() => failures.get(mapping));
  // A parent's HttpClient may have this interceptor too, while a retry needs the original context to ask again.
  const context = copyOf(request.context).delete(MAPPING);
  const handled = request.clone({ context, responseType: ofResources.has(mapping) ? 'json' : request.responseType });
  const serializer = mapping.serializer ?? nearestSerializer('serializerInterceptor');
  return exchange(handled, next, serializer, mapping, new TransferNotes(inject(Injector)));
};

/** As `httpMapping`, for a resource: it asks for text or bytes only to be found in the transfer cache, and wants them read. */
export function resourceMapping(mapping: HttpMapping, context?: HttpContext): HttpContext {
  ofResources.add(mapping);
  return httpMapping(mapping, context);
}

/** Has the request with this mapping end in `error` without being sent. */
export function failRequest(mapping: HttpMapping, error: unknown): void {
  failures.set(mapping, error);
}

export function wasIntercepted(mapping: HttpMapping): boolean {
  return intercepted.has(mapping);
}

function copyOf(context = new HttpContext()): HttpContext {
  return [...context.keys()].reduce((copy, token) => copy.set(token, context.get(token)), new HttpContext());
}
