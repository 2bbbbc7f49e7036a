import { HttpResponse, type HttpEvent, type HttpHeaders, type HttpRequest } from '@angular/common/http';
import { DOCUMENT, makeStateKey, TransferState, type Injector, type StateKey } from '@angular/core';
import { utf8Of } from '../../../core/src/values/platform.js';

/** Set by Angular while it renders on a server. Its transfer cache goes by the same flag. */
declare const ngServerMode: boolean | undefined;

/** What a response needs, besides its body, to be read again. */
export interface Answer {
  readonly status: number;
  readonly headers: Readonly<Record<string, string>>;
}

interface Note {
  readonly variant: string;
  readonly answer?: Answer;
}

/** Which other methods it caches is Angular's to say, and has changed before. */
const NEVER_CACHED = ['PUT', 'PATCH', 'DELETE'];

/** On a server, the URL that took each place. A key lacks the origin, so two back ends may share one. */
const urlsByPage = /* @__PURE__ */ new WeakMap<TransferState, Map<string, string>>();

/**
 * Angular's transfer cache has one place for a URL, whatever its `Accept`, and drops the headers of the response. So the
 * server notes beside it which variant of a request took the place, and how that was answered. Bodies stay with Angular,
 * which alone sees a request after every interceptor, and so knows whether it is private.
 */
export class TransferNotes {
  readonly #state: TransferState | undefined;

  constructor(injector: Injector) {
    // Outside a server, TransferState cannot be made without a document.
    if (isServer() || injector.get(DOCUMENT, null)) this.#state = injector.get(TransferState);
  }

  /** Takes the request's place in the cache. It is false if another variant or origin has it: this one must then pass the cache by. */
  claim(request: HttpRequest<unknown>): boolean {
    if (!this.#concerns(request)) return true;
    if (isServer() && this.#firstUrlFor(request) !== request.url) return false;
    const note = this.#noteOf(request);
    if (note) return note.variant === variantOf(request);
    if (isServer()) this.#state!.set(keyOf(request), { variant: variantOf(request) });
    return true;
  }

  /** Whether some variant has the request's place in the cache. */
  isTaken(request: HttpRequest<unknown>): boolean {
    return this.#concerns(request) && !!this.#noteOf(request);
  }

  /** How the server was answered, if it made this very request. */
  answerTo(request: HttpRequest<unknown>): Answer | undefined {
    const note = this.#concerns(request) ? this.#noteOf(request) : undefined;
    return note && note.variant === variantOf(request) ? note.answer : undefined;
  }

  /** Notes a response's status, `Content-Type` and `extraHeaders`, and gives a cached one its `Content-Type` back. */
  receive(request: HttpRequest<unknown>, event: HttpEvent<unknown>, extraHeaders: string[]): HttpEvent<unknown> {
    if (!(event instanceof HttpResponse) || !this.#concerns(request)) return event;
    const noted = this.answerTo(request)?.headers;
    const headers = { ...noted, ...pick(event.headers, ['content-type', ...extraHeaders]) };
    if (isServer()) {
      this.#state!.set(keyOf(request), { variant: variantOf(request), answer: { status: event.status, headers } });
    }
    const contentType = headers['content-type'];
    return noted && contentType ? event.clone({ headers: event.headers.set('Content-Type', contentType) }) : event;
  }

  #concerns({ method, transferCache }: HttpRequest<unknown>): boolean {
    if (!this.#state || transferCache === false || NEVER_CACHED.includes(method)) return false;
    return isServer() || !this.#state.isEmpty;
  }

  #firstUrlFor(request: HttpRequest<unknown>): string {
    const urls = urlsByPage.get(this.#state!) ?? new Map<string, string>();
    const url = urls.get(keyOf(request)) ?? request.url;
    urlsByPage.set(this.#state!, urls.set(keyOf(request), url));
    return url;
  }

  #noteOf(request: HttpRequest<unknown>): Note | undefined {
    return this.#state!.get<Note | undefined>(keyOf(request), undefined);
  }
}

function isServer(): boolean {
  return typeof ngServerMode !== 'undefined' && ngServerMode;
}

/** What Angular tells requests apart by, less the origin, which may differ between a server and the browser. */
function keyOf(request: HttpRequest<unknown>): StateKey<Note> {
  const { method, responseType, url, params } = request;
  const body = request.serializeBody();
  const query = new URLSearchParams(params.toString());
  query.sort();
  const isText = typeof body === 'string' || body instanceof URLSearchParams;
  const path = url.replace(/^([a-z]+:)?\/\/[^/]*/i, '');
  return makeStateKey(`wireform:${digestOf([method, responseType, path, query, isText ? body : ''].join('|'))}`);
}

/** What Angular overlooks. */
function variantOf({ headers, body }: HttpRequest<unknown>): string {
  const bytes = body instanceof ArrayBuffer ? digestOf(new Uint8Array(body)) : '';
  return digestOf([headers.getAll('Accept'), headers.get('Content-Type'), bytes].join('|'));
}

/** Two 32-bit hashes in the manner of FNV-1a. They keep the URLs and bodies of a server's private requests out of the page. */
function digestOf(input: string | Uint8Array): string {
  let [one, other] = [0x811c9dc5, 0x9e3779b9];
  for (const byte of typeof input === 'string' ? utf8Of(input) : input) {
    one = Math.imul(one ^ byte, 0x01000193);
    other = Math.imul(other ^ (other >>> 15) ^ byte, 0x5bd1e995);
  }
  return `${(one >>> 0).toString(36)}-${(other >>> 0).toString(36)}`;
}

/** In development, Angular warns of asking a cached response for a header that it dropped, but not of listing them. */
function pick(headers: HttpHeaders, names: string[]): Record<string, string> {
  const present = headers.keys().filter((name) => names.includes(name.toLowerCase()));
  return Object.fromEntries(present.map((name) => [name.toLowerCase(), headers.get(name)!]));
}
