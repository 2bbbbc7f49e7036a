import { inject } from '@angular/core';
import { map, type Observable } from 'rxjs';
import type { PartialFields } from '../../../core/src/index.js';
import type { HttpType, InferHttp } from './http-type.js';
import {
  MappedHttpClient,
  type Body,
  type MappedRequestOptions,
  type MappedSendOptions,
} from './mapped-http-client.js';
import type { Answered, Selecting } from './selection.js';

/**
 * The base of a service for one REST API.
 *
 * @example
 * ```ts
 * class BookRest extends AbstractRestService {
 *   update(book: Book): Observable<Book> {
 *     return this.httpPut(`/books/${book.id}`, book, optimisticLockingOf(Book));
 *   }
 * }
 * ```
 */
export abstract class AbstractRestService {
  readonly #client = inject(MappedHttpClient);

  /** Put before every path, as it is. */
  protected readonly baseUrl: string = '';
  /** The options of every call, such as the API's `format`. An option that a call gives replaces its default. */
  protected readonly defaults: MappedRequestOptions = {};

  /** Reads a resource as `type`. */
  protected httpGet<const T extends HttpType, S extends string | undefined = undefined>(
    path: string,
    type: T,
    options?: MappedRequestOptions & Selecting<S>,
  ): Observable<Answered<T, NoInfer<S>>> {
    return this.#client.get<T, 'body', S>(this.baseUrl + path, type, { ...this.defaults, ...options });
  }

  /** Sends `body` as `type`, and reads the answer as that or as `options.response`. */
  protected httpPost<const T extends HttpType, const R extends HttpType = T, S extends string | undefined = undefined>(
    path: string,
    body: Body<T>,
    type: T,
    options?: MappedSendOptions<R> & Selecting<S>,
  ): Observable<Answered<NoInfer<R>, NoInfer<S>>> {
    return this.#client.post<T, R, 'body', S>(this.baseUrl + path, body, type, { ...this.defaults, ...options });
  }

  /** Sends `body` as `type`, and reads the answer as that or as `options.response`. */
  protected httpPut<const T extends HttpType, const R extends HttpType = T, S extends string | undefined = undefined>(
    path: string,
    body: Body<T>,
    type: T,
    options?: MappedSendOptions<R> & Selecting<S>,
  ): Observable<Answered<NoInfer<R>, NoInfer<S>>> {
    return this.#client.put<T, R, 'body', S>(this.baseUrl + path, body, type, { ...this.defaults, ...options });
  }

  /** Sends only the fields that `changes` has, and reads the answer as `type` or as `options.response`. */
  protected httpPatch<const T extends HttpType, const R extends HttpType = T, S extends string | undefined = undefined>(
    path: string,
    changes: PartialFields<InferHttp<T>>,
    type: T,
    options?: MappedSendOptions<R> & Selecting<S>,
  ): Observable<Answered<NoInfer<R>, NoInfer<S>>> {
    return this.#client.patch<T, R, 'body', S>(this.baseUrl + path, changes, type, { ...this.defaults, ...options });
  }

  /** Deletes a resource, sending what `type` makes of `value`. The answer's body is ignored. */
  protected httpDelete<const T extends HttpType>(
    path: string,
    value?: Body<T>,
    type?: T,
    options?: MappedRequestOptions,
  ): Observable<void> {
    const deleted = this.#client.delete(this.baseUrl + path, value, type, { ...this.defaults, ...options });
    return deleted.pipe(map(() => undefined));
  }
}
