// One application, for the server and for the browser. Each of its resources shows as a paragraph.
import '@angular/compiler';
import {
  httpResource,
  provideHttpClient,
  withFetch,
  withInterceptors,
  type HttpInterceptorFn,
} from '@angular/common/http';
import { Component, DOCUMENT, inject, signal, VERSION } from '@angular/core';
import { provideClientHydration } from '@angular/platform-browser';
import { defineModel } from 'wireform';
import { MappedHttpClient, mappedResource, optimisticLockingOf } from 'wireform/angular';
import { provideSerializer, serializerInterceptor } from 'wireform/angular';
import { csv } from 'wireform/csv';
import { ndjson } from 'wireform/ndjson';

class Book {
  describe() {
    return [this.title, this.barcode, this.etag].filter(Boolean).join(' ');
  }
}
defineModel(Book, { fields: { title: String, barcode: { type: BigInt, optional: true } } });

const signIn: HttpInterceptorFn = (request, next) =>
  next(request.url.includes('/private') ? request.clone({ setHeaders: { Authorization: 'Bearer ada' } }) : request);

/** The method that reads with a body. Angular caches a QUERY since 22, and a POST if it is asked to. */
const SEARCH = Number(VERSION.major) < 22 ? { method: 'POST', transferCache: true } : { method: 'QUERY' };

/** A function, since hydration must be provided after the server has said that it is one. */
export const providers = () => [
  provideSerializer({ formats: { legacy: { naming: 'PascalCase', mediaType: 'application/vnd.legacy+json' } } }),
  provideHttpClient(withFetch(), withInterceptors([serializerInterceptor, signIn])),
  provideClientHydration(),
];

@Component({
  selector: 'app-root',
  template: `
    @for (name of names; track name) {
      <p [id]="name">{{ show(resources[name].value()) }}</p>
    }
    <p id="calls">{{ calls() }}</p>
  `,
})
export class App {
  readonly #origin = inject(DOCUMENT).location.origin;
  readonly #otherOrigin = new URLSearchParams(inject(DOCUMENT).location.search).get('other');
  readonly #api = (path: string) => () => `${this.#origin}/api/${path}`;
  readonly #search = () => ({ url: this.#api('search')(), body: { text: 'a' }, ...SEARCH });

  readonly resources = {
    plain: mappedResource(this.#api('plain'), Book),
    legacy: mappedResource(() => ({ url: this.#api('legacy')(), params: { b: 1, a: 2 } }), Book, { format: 'legacy' }),
    table: mappedResource(this.#api('table'), [Book], { encoding: csv() }),
    jsonForCsv: mappedResource(this.#api('json-only'), Book, { encoding: csv() }),
    none: mappedResource(this.#api('none'), [Book], { encoding: ndjson() }),
    firstFormat: mappedResource(this.#api('formats'), Book, { format: 'legacy' }),
    secondFormat: mappedResource(this.#api('formats'), Book),
    firstEncoding: mappedResource(this.#api('encodings'), [Book], { encoding: csv() }),
    secondEncoding: mappedResource(this.#api('encodings'), [Book], { encoding: ndjson() }),
    firstSearch: mappedResource(this.#search, Book),
    secondSearch: mappedResource(this.#search, Book, { format: 'legacy' }),
    here: mappedResource(this.#api('namesake'), Book, { encoding: csv() }),
    elsewhere: mappedResource(() => `${this.#otherOrigin}/api/namesake`, Book, { encoding: csv() }),
    locked: mappedResource(this.#api('locked'), optimisticLockingOf(Book)),
    lockedAndCached: mappedResource(
      () => ({ url: this.#api('locked-cached')(), transferCache: { includeHeaders: ['ETag'] } }),
      optimisticLockingOf(Book),
    ),
    private: mappedResource(this.#api('private'), Book),
  };
  readonly unmapped = httpResource(this.#api('unmapped'));
  readonly names = Object.keys(this.resources);
  readonly firstStatuses = Object.fromEntries(this.names.map((name) => [name, this.resources[name].status()]));
  readonly firstStatusOfUnmapped = this.unmapped.status();
  readonly calls = signal('');

  constructor() {
    const http = inject(MappedHttpClient);
    const calls = [
      () => http.get(this.#api('calls')(), Book),
      () => http.get(this.#api('calls')(), Book, { format: 'legacy' }),
      () => http.get(this.#api('calls')(), Book),
      () => http.get(this.#api('json-only-call')(), Book, { encoding: csv() }),
    ];
    // One after the other, so that the server too finds an earlier answer in its cache.
    const ask = ([call, ...rest]) =>
      call?.().subscribe((book) => {
        this.calls.update((text) => `${text}[${book.describe()}]`);
        ask(rest);
      });
    ask(calls);
  }

  show(value) {
    return value
      ? [value]
          .flat()
          .map((book) => book.describe())
          .join()
      : String(value);
  }
}
