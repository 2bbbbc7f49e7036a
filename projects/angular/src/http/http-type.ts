import type { Infer, Type } from '../../../core/src/index.js';
import { refuse } from '../../../core/src/errors/refuse.js';
import { isOptions } from '../../../core/src/internal.js';
import { isObject } from '../../../core/src/values/inspect.js';
import type { HttpDataMapper, WithEtag } from '../../../toolkit/src/http/index.js';

/** A type whose values travel with their ETag, as made by `optimisticLockingOf`. */
export interface OptimisticLocking<T extends Type = Type> {
  /** The type of the body. It is for wireform's own use. */
  readonly '~locked': T;
}

/** What a message holds: any type, which maps its body, or one of two kinds that map its headers too. */
export type HttpType = Type | HttpDataMapper | OptimisticLocking;

/** The TypeScript type of an `HttpType`'s values. */
export type InferHttp<T> = T extends OptimisticLocking<infer Locked> ? WithEtag<Infer<Locked>> : Infer<T>;

/**
 * Keeps a response's `ETag` in the value's `etag`, and sends that as `If-Match`. A DELETE sends only the header.
 *
 * @example
 * ```ts
 * this.httpPut(`/books/${book.id}`, book, optimisticLockingOf(Book));
 * ```
 */
export function optimisticLockingOf<const T extends Type>(type: T): OptimisticLocking<T> {
  if (!type) refuse('optimisticLockingOf', 'needs a type or a mapper.');
  if (isHttpDataMapper(type)) refuse('optimisticLockingOf', 'takes the type of a body. Chain with httpEtagMapperOf.');
  return { '~locked': type };
}

/** `HttpClient` and `httpResource` take their options where a mapped call takes its type. */
export function checkCall(type: HttpType, options: unknown = {}): void {
  if (!type) refuse('This call', 'needs a type. If it names one, that class is not loaded yet: write () => Class.');
  if (isOptions(type) && !isLocking(type))
    refuse('This call', 'needs a type, such as Book or [Book], after its URL and any body. Options come last.');
  if (typeof options !== 'object') refuse('This call', "takes options after its type, as in { format: 'legacy' }.");
}

export function isLocking(type: unknown): type is OptimisticLocking {
  return isObject(type) && '~locked' in type;
}

export function isHttpDataMapper(type: unknown): type is HttpDataMapper {
  return isObject(type) && '~http' in type;
}
