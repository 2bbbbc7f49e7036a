import { httpResource, type HttpResourceOptions, type HttpResourceRef } from '@angular/common/http';
import type { HttpResourceRequest } from '@angular/common/http';
import { assertInInjectionContext, inject, Injector } from '@angular/core';
import { refuse } from '../../../core/src/internal.js';
import { checkCall, type HttpType, type InferHttp } from './http-type.js';
import { httpMapping, wasIntercepted } from './interceptor.js';
import type { HttpMapping, MappingOptions } from './mapping.js';
import { nearestSerializer } from './nearest-serializer.js';

/** The options of `httpResource`, and those of the mapping. */
export interface MappedResourceOptions<T> extends MappingOptions, Omit<HttpResourceOptions<T, unknown>, 'parse'> {}

type Request = () => string | HttpResourceRequest | undefined;

const NEEDS_INTERCEPTOR = 'needs provideHttpClient(withInterceptors([serializerInterceptor])).';

/**
 * An `httpResource` whose value is read as `type`, by the nearest `Serializer`. It needs `serializerInterceptor`.
 *
 * @example
 * ```ts
 * readonly book = mappedResource(() => `/books/${this.id()}`, Book);
 * ```
 */
export function mappedResource<const T extends HttpType>(
  request: Request,
  type: T,
  options: MappedResourceOptions<InferHttp<T>> & { defaultValue: InferHttp<T> },
): HttpResourceRef<InferHttp<T>>;
export function mappedResource<const T extends HttpType>(
  request: Request,
  type: T,
  options?: MappedResourceOptions<InferHttp<T>>,
): HttpResourceRef<InferHttp<T> | undefined>;
export function mappedResource(
  request: Request,
  type: HttpType,
  allOptions: MappedResourceOptions<unknown> = {},
): HttpResourceRef<unknown> {
  refuse('mappedResource', typeof request !== 'function' && "takes a function first, as in () => '/books'.");
  checkCall(type, allOptions);
  const { format, encoding, view, ...options } = allOptions;
  if (!options.injector) assertInInjectionContext(mappedResource);
  const injector = options.injector ?? inject(Injector);
  const serializer = nearestSerializer('mappedResource', injector);
  let mapping: HttpMapping = {};

  const mappedRequest = (): HttpResourceRequest | undefined => {
    const chosen = request();
    if (chosen === undefined) return undefined;
    const whole = typeof chosen === 'string' ? { url: chosen } : chosen;
    mapping = { response: type, format, encoding, view, serializer };
    return { ...whole, context: httpMapping(mapping, whole.context) };
  };
  // Unmapped data must not pass for a `T`. It comes without the interceptor, or straight from the transfer cache.
  const parse = (value: unknown): unknown => {
    refuse('mappedResource', !wasIntercepted(mapping) && NEEDS_INTERCEPTOR);
    return value;
  };
  return httpResource(mappedRequest, { ...options, injector, parse });
}
