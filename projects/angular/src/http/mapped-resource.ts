import { HttpHeaders, HttpParams, HttpRequest, httpResource, HttpResponse } from '@angular/common/http';
import { type HttpResourceOptions, type HttpResourceRef, type HttpResourceRequest } from '@angular/common/http';
import { assertInInjectionContext, inject, Injector } from '@angular/core';
import type { Serializer } from '../../../core/src/index.js';
import type { MapperSource } from '../../../core/src/internal.js';
import { refuse } from '../../../core/src/errors/refuse.js';
import { checkCall, isHttpDataMapper, type HttpType } from './http-type.js';
import { failRequest, resourceMapping, wasIntercepted } from './interceptor.js';
import type { HttpMapping, MappingOptions } from './mapping.js';
import { nearestSerializer } from './nearest-serializer.js';
import { paramsOf, type MappedRequest } from './params.js';
import { askForRawResponse, writeRequest } from './request.js';
import { valueOf } from './response.js';
import { FIELDS, type Answered, type Selecting } from './selection.js';
import { TransferNotes } from './transfer-notes.js';

/** The options of `httpResource`, and those of the mapping. */
export interface MappedResourceOptions<T> extends MappingOptions, Omit<HttpResourceOptions<T, unknown>, 'parse'> {}

/** What the installed `httpResource` hands to its function: `{ chain }` since Angular 22. */
type RequestArguments = Parameters<Parameters<typeof httpResource>[0]>;

/** Gives the URL or the request to load, or nothing while the resource is to stay idle. */
type Request = (...args: RequestArguments) => string | MappedRequest | undefined;

const NEEDS_INTERCEPTOR = 'needs provideHttpClient(withInterceptors([serializerInterceptor])).';

/**
 * An `httpResource` whose value is read as `type`, by the nearest `Serializer`. It needs `serializerInterceptor`.
 *
 * @example
 * ```ts
 * readonly book = mappedResource(() => `/books/${this.id()}`, Book);
 * ```
 */
export function mappedResource<const T extends HttpType, S extends string | undefined = undefined>(
  request: Request,
  type: T,
  options: MappedResourceOptions<Answered<T, NoInfer<S>>> & Selecting<S> & { defaultValue: Answered<T, NoInfer<S>> },
): HttpResourceRef<Answered<T, NoInfer<S>>>;
/** An `httpResource` whose value is read as `type`, and is `undefined` until it has loaded. */
export function mappedResource<const T extends HttpType, S extends string | undefined = undefined>(
  request: Request,
  type: T,
  options?: MappedResourceOptions<Answered<T, NoInfer<S>>> & Selecting<S>,
): HttpResourceRef<Answered<T, NoInfer<S>> | undefined>;
export function mappedResource(
  request: Request,
  type: HttpType,
  allOptions: MappedResourceOptions<unknown> & Selecting = {},
): HttpResourceRef<unknown> {
  if (typeof request !== 'function') refuse('mappedResource', "takes a function first, as in () => '/books'.");
  checkCall(type, allOptions);
  const { format, encoding, view, checkRequest, select, ...options } = allOptions;
  if (!options.injector) assertInInjectionContext(mappedResource);
  const injector = options.injector ?? inject(Injector);
  const serializer = nearestSerializer('mappedResource', injector);
  const notes = new TransferNotes(injector);
  let mapping: HttpMapping = {};
  let cacheable: HttpRequest<unknown> | undefined;

  const mappedRequest = (...args: RequestArguments): HttpResourceRequest | undefined => {
    const chosen = request(...args);
    if (chosen === undefined) return undefined;
    const given: MappedRequest = typeof chosen === 'string' ? { url: chosen } : chosen;
    mapping = { response: type, format, encoding, view, checkRequest, select, serializer: serializer as Serializer };
    const context = resourceMapping(mapping, given.context);
    let whole: HttpResourceRequest;
    try {
      whole = { ...given, params: paramsOf(given.params, serializer, mapping) };
      // A resource looks in the transfer cache under its own parameters, before the interceptor could add this one.
      if (select !== undefined) whole.params = httpParamsOf(whole.params).set(FIELDS, select);
    } catch (error) {
      // Thrown from here, it would break change detection instead of becoming the resource's error.
      failRequest(mapping, error);
      return { url: given.url, context, transferCache: false };
    }
    cacheable = wireFormOf(whole, serializer, mapping, notes);
    if (!cacheable) return { ...whole, context };
    return { ...whole, context, transferCache: notes.claim(cacheable) ? cacheable.transferCache : false };
  };
  // A body that the interceptor has not read comes straight from the transfer cache, or there is no interceptor.
  const parse = (body: unknown): unknown => {
    if (wasIntercepted(mapping)) return body;
    const answer = cacheable && notes.answerTo(cacheable);
    if (!answer) refuse('mappedResource', NEEDS_INTERCEPTOR);
    const response = new HttpResponse({ body, status: answer.status, headers: new HttpHeaders(answer.headers) });
    return valueOf(response, type, serializer, mapping);
  };
  return resourceFor(type, allOptions)(mappedRequest, { ...options, injector, parse });
}

/** A resource starts with what the transfer cache holds for its own `responseType`, which must be the wire's. */
function resourceFor(type: HttpType, { encoding }: MappingOptions): typeof httpResource {
  // That first body comes without the headers that such a mapper reads.
  if (isHttpDataMapper(type)) return httpResource;
  return (encoding ? httpResource.arrayBuffer : httpResource.text) as typeof httpResource;
}

/** The request as the interceptor will send it, if the resource may start with an answer from the transfer cache. */
function wireFormOf(
  { method = 'GET', url, body = null, headers, params, transferCache }: HttpResourceRequest,
  serializer: MapperSource,
  mapping: HttpMapping,
  notes: TransferNotes,
): HttpRequest<unknown> | undefined {
  if (isHttpDataMapper(mapping.response)) return undefined;
  const request = new HttpRequest(method, url, body, {
    headers: headers instanceof HttpHeaders ? headers : new HttpHeaders(headers as Record<string, string>),
    params: httpParamsOf(params),
    transferCache,
  });
  const write = (): HttpRequest<unknown> => askForRawResponse(writeRequest(request, serializer, mapping), mapping);
  if (body === null) return write();

  // A resource looks in the cache under Angular's own JSON of its body, where another request's answer may lie.
  const uncached = request.clone({ transferCache: false });
  try {
    // Writing a body runs users' code, so it is left to the interceptor unless there is something to find.
    if (!notes.isTaken(askForRawResponse(request, mapping))) return undefined;
    const written = write();
    return written.body === request.serializeBody() ? written : uncached;
  } catch {
    // The interceptor reports a body that cannot be written.
    return uncached;
  }
}

function httpParamsOf(params: HttpResourceRequest['params']): HttpParams {
  return params instanceof HttpParams ? params : new HttpParams({ fromObject: params });
}
