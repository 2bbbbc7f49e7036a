import { HttpClient, provideHttpClient } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { createEnvironmentInjector, EnvironmentInjector } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { firstValueFrom } from 'rxjs';
import { objectMapper } from 'wireform';
import { MappedHttpClient, optimisticLockingOf, provideSerializer, serializerInterceptor } from 'wireform/angular';
import type { MappedRequestOptions } from 'wireform/angular';
import { httpEtagMapperOf } from 'wireform/http';
import { answering, describeOnBothBackends, failureOf, received } from '../testing/http.js';
import { Book, BOOK_JSON, bookOf } from '../testing/models.js';

const client = () => TestBed.inject(MappedHttpClient);

describeOnBothBackends('MappedHttpClient', (setUp) => {
  it('reads the given type, with no interceptor', async () => {
    setUp();
    const books: Book[] = await firstValueFrom(client().get(answering(`[${BOOK_JSON}]`), [Book]));
    expect(books).toEqual([bookOf()]);
  });

  it('maps once beside the interceptor, and runs the other interceptors', async () => {
    setUp(serializerInterceptor, (request, next) => next(request.clone({ setHeaders: { 'X-Trace': 'on' } })));
    expect(await firstValueFrom(client().put(answering(BOOK_JSON), bookOf(), Book))).toEqual(bookOf());
    const [{ method, headers, body }] = await received();
    expect([method, headers['x-trace'], body]).toEqual(['PUT', 'on', '{"title":"Emma","onLoan":false}']);
  });

  it('reads the answer as another type when told to', async () => {
    setUp();
    const due: Date = await firstValueFrom(
      client().post(answering('"2024-03-01"'), bookOf(), Book, { response: Date }),
    );
    expect(due).toEqual(new Date('2024-03-01'));
  });

  it("takes HttpClient's options beside the mapping's", async () => {
    setUp();
    const url = answering('{"Id":1,"Title":"Emma","OnLoan":1}', 200, { 'X-Total': '8' });
    const options = {
      format: 'legacy',
      params: { page: 2 },
      headers: { 'X-Shelf': 'A' },
      observe: 'response',
    } as const;
    const response = await firstValueFrom(client().get(url, Book, options));
    expect([response.body, response.headers.get('x-total')]).toEqual([bookOf({ onLoan: true }), '8']);
    const [request] = await received();
    expect([request.url, request.headers['x-shelf']]).toEqual([`${url}&page=2`, 'A']);
  });

  it('patches only the given fields, and deletes with no body', async () => {
    setUp();
    await firstValueFrom(client().patch(answering(BOOK_JSON), { cost: 4 }, Book));
    expect(await firstValueFrom(client().delete(answering('{"removed":1}')))).toEqual({ removed: 1 });
    expect((await received()).map(({ method, body }) => `${method} ${body}`)).toEqual(['PATCH {"cost":4}', 'DELETE ']);
  });

  it('patches through a mapper of headers too', async () => {
    setUp();
    const locked = httpEtagMapperOf(objectMapper({}));
    await firstValueFrom(client().patch(answering(BOOK_JSON), { cost: null, etag: '"1"' }, locked));
    const [{ headers, body }] = await received();
    expect([headers['if-match'], body]).toEqual(['"1"', '{"cost":null}']);
  });

  it("maps by a route's registry within that route only", async () => {
    setUp();
    const providers = [provideSerializer({ formats: { loud: { naming: 'SCREAMING_SNAKE_CASE' } } })];
    const route = createEnvironmentInjector(providers, TestBed.inject(EnvironmentInjector)).get(MappedHttpClient);
    const url = answering('{"ID":1,"TITLE":"Emma"}');
    expect(await firstValueFrom(route.get(url, Book, { format: 'loud' }))).toEqual(bookOf());
    expect((await failureOf(client().get(url, Book, { format: 'loud' }))).issues[0].path).toEqual(['id']);
  });
});

describe('MappedHttpClient', () => {
  beforeEach(() => {
    TestBed.configureTestingModule({
      providers: [provideSerializer(), provideHttpClient(), provideHttpClientTesting()],
    });
  });

  it('works with HttpTestingController', async () => {
    const saved = firstValueFrom(client().post('/books', bookOf(), Book));
    const pending = TestBed.inject(HttpTestingController).expectOne('/books');
    expect(JSON.parse(pending.request.body)).toEqual({ title: 'Emma', onLoan: false });
    pending.flush({ id: 1, title: 'Emma' });
    expect(await saved).toEqual(bookOf());
  });

  it('keeps a call that reads headers out of the transfer cache, unless told otherwise', () => {
    const transferCache = { includeHeaders: ['ETag'] };
    client().get('/book', Book).subscribe();
    client().get('/book', optimisticLockingOf(Book)).subscribe();
    client().get('/book', optimisticLockingOf(Book), { transferCache }).subscribe();
    const pending = TestBed.inject(HttpTestingController).match('/book');
    expect(pending.map(({ request }) => request.transferCache)).toEqual([undefined, false, transferCache]);
  });

  it('cancels the request on unsubscribing', () => {
    client().get('/books', [Book]).subscribe().unsubscribe();
    expect(TestBed.inject(HttpTestingController).expectOne('/books').cancelled).toBeTrue();
  });

  it('refuses a call with no type', () => {
    expect(() => client().get('/books', undefined as never)).toThrowError(/needs a type/);
    expect(() => client().delete('/books', { params: { all: true } })).toThrowError(/Options come fourth/);
  });
});

describe("MappedHttpClient's options", () => {
  it("are all of HttpClient's, such as reportUploadProgress in Angular 22", () => {
    type OwnOptions = NonNullable<Parameters<HttpClient['request']>[2]>;
    type Lacking = Exclude<keyof OwnOptions, keyof MappedRequestOptions | 'body' | 'responseType'>;
    const lacking: Record<Lacking, never> = {};

    TestBed.configureTestingModule({
      providers: [provideSerializer(), provideHttpClient(), provideHttpClientTesting()],
    });
    const options = { ...lacking, reportUploadProgress: true, timeout: 500 };
    TestBed.inject(HttpClient).post('/own', bookOf(), options).subscribe();
    client().post('/mapped', bookOf(), Book, options).subscribe();
    const optionsAt = (url: string) => {
      const { request } = TestBed.inject(HttpTestingController).expectOne(url);
      return Object.keys(options).map((name) => Reflect.get(request, name));
    };
    expect(optionsAt('/mapped')).toEqual(optionsAt('/own'));
  });
});
