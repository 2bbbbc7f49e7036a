import { HttpClient, type HttpEvent, type HttpResponse } from '@angular/common/http';
import { inject, Injectable, Injector } from '@angular/core';
import { throwError, type Observable } from 'rxjs';
import type { PartialFields, SerializeInput } from '../../../core/src/index.js';
import { refuse } from '../../../core/src/errors/refuse.js';
import { exchange } from './exchange.js';
import { checkCall, type HttpType, type InferHttp } from './http-type.js';
import type { HttpMapping, MappingOptions } from './mapping.js';
import { nearestSerializer } from './nearest-serializer.js';
import { paramsOf, type MappedRequest } from './params.js';
import type { RawBody } from './request.js';
import type { Answered, Selecting } from './selection.js';
import { TransferNotes } from './transfer-notes.js';

/** What a call emits, as for `HttpClient`. */
type Observe = 'body' | 'response' | 'events';

/** What a call emits for a body of type `T`. */
type Observed<T, O extends Observe> = Observable<{ body: T; response: HttpResponse<T>; events: HttpEvent<T> }[O]>;

/** What can be sent as a `T`. */
export type Body<T> = SerializeInput<InferHttp<T>> | RawBody;

/** What the installed `HttpClient` takes and `httpResource` does not, such as `reportUploadProgress` since Angular 22. */
type ClientOnlyOptions = Omit<
  NonNullable<Parameters<HttpClient['request']>[2]>,
  keyof MappedRequest | 'observe' | 'responseType'
>;

/** The options of `HttpClient`, and those of the mapping. */
export interface MappedRequestOptions<O extends Observe = 'body'>
  extends MappingOptions, ClientOnlyOptions, Omit<MappedRequest, 'url' | 'method' | 'body'> {
  /** What the call emits, as for `HttpClient`: the body by default, the whole response, or every event. */
  observe?: O;
}

/** A call that sends a body reads the answer as the same type, unless `response` names another. */
export type MappedSendOptions<R, O extends Observe = 'body'> = MappedRequestOptions<O> & {
  /** The type of the answer. */
  response?: R;
};

/**
 * `HttpClient` with a type in place of a cast. It maps by the nearest `Serializer`, and needs no interceptor.
 *
 * @example
 * ```ts
 * const books$ = inject(MappedHttpClient).get('/books', [Book]); // Observable<Book[]>
 * ```
 */
@Injectable({ providedIn: 'root' })
export class MappedHttpClient {
  readonly #http = inject(HttpClient);
  readonly #serializer = nearestSerializer('MappedHttpClient');
  readonly #notes = new TransferNotes(inject(Injector));

  /** Reads a resource as `type`. */
  get<const T extends HttpType, O extends Observe = 'body', S extends string | undefined = undefined>(
    url: string,
    type: T,
    options?: MappedRequestOptions<O> & Selecting<S>,
  ): Observed<Answered<T, NoInfer<S>>, O> {
    checkCall(type, options);
    return this.#send('GET', url, null, { response: type, ...options });
  }

  /** Sends `body` as `type`. */
  post<
    const T extends HttpType,
    const R extends HttpType = T,
    O extends Observe = 'body',
    S extends string | undefined = undefined,
  >(
    url: string,
    body: Body<T>,
    type: T,
    options?: MappedSendOptions<R, O> & Selecting<S>,
  ): Observed<Answered<NoInfer<R>, NoInfer<S>>, O> {
    return this.#send('POST', url, body, bothWays(type, options));
  }

  /** Sends `body` as `type`. */
  put<
    const T extends HttpType,
    const R extends HttpType = T,
    O extends Observe = 'body',
    S extends string | undefined = undefined,
  >(
    url: string,
    body: Body<T>,
    type: T,
    options?: MappedSendOptions<R, O> & Selecting<S>,
  ): Observed<Answered<NoInfer<R>, NoInfer<S>>, O> {
    return this.#send('PUT', url, body, bothWays(type, options));
  }

  /** Sends only the fields that `changes` has, with no defaults. */
  patch<
    const T extends HttpType,
    const R extends HttpType = T,
    O extends Observe = 'body',
    S extends string | undefined = undefined,
  >(
    url: string,
    changes: PartialFields<InferHttp<T>>,
    type: T,
    options?: MappedSendOptions<R, O> & Selecting<S>,
  ): Observed<Answered<NoInfer<R>, NoInfer<S>>, O> {
    return this.#send('PATCH', url, changes, bothWays(type, options));
  }

  /** Sends what `type` makes of `value`, such as an `If-Match` header. The answer is read only with `response`. */
  delete<
    const T extends HttpType,
    const R extends HttpType = ObjectConstructor,
    O extends Observe = 'body',
    S extends string | undefined = undefined,
  >(
    url: string,
    value?: Body<T>,
    type?: T,
    options?: MappedSendOptions<R, O> & Selecting<S>,
  ): Observed<Answered<NoInfer<R>, NoInfer<S>>, O> {
    // `HttpClient.delete` takes its options in this place, and they must not go out as a body.
    if (value !== undefined && !type) refuse('delete', 'takes a value with its type. Options come fourth.');
    return this.#send('DELETE', url, value, { request: type, ...options });
  }

  #send(method: string, url: string, body: unknown, options: MappedRequestOptions<Observe> & HttpMapping): never {
    // A client of our own turns the options into a request, and the events into what `observe` asks for.
    const client = new HttpClient({
      handle: (request) =>
        exchange(request, (written) => this.#http.request(written), this.#serializer, options, this.#notes),
    });
    // Parameters that cannot be written fail the call as a body does, and not the line that makes it.
    let params: ReturnType<typeof paramsOf>;
    try {
      params = paramsOf(options.params, this.#serializer, options);
    } catch (error) {
      return throwError(() => error) as never;
    }
    return client.request(method, url, { ...options, params, body } as object) as never;
  }
}

function bothWays<O extends Observe>(type: HttpType, options?: MappedSendOptions<HttpType, O>): HttpMapping {
  checkCall(type, options);
  return { ...options, request: type, response: options?.response ?? type };
}
