import { httpResource } from '@angular/common/http';
import { ApplicationRef, Injector, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { httpMapping, mappedResource, optimisticLockingOf, queryOf, serializerInterceptor } from 'wireform/angular';
import { answering, describeOnBothBackends, received } from '../testing/http.js';
import { Book, BOOK_JSON, bookOf } from '../testing/models.js';

async function settled<T>(create: () => T): Promise<T> {
  const resource = TestBed.runInInjectionContext(create);
  TestBed.tick();
  await TestBed.inject(ApplicationRef).whenStable();
  return resource;
}

describeOnBothBackends('mappedResource', (setUp) => {
  it('follows its request, reading each answer as the type', async () => {
    setUp(serializerInterceptor);
    const url = signal<string | undefined>(undefined);
    const book = await settled(() => mappedResource(url, Book));
    expect(book.status()).toBe('idle');
    await settled(() => url.set(answering('{"id":1,"title":"Emma","barcode":9007199254740993}')));
    expect(book.value()).toEqual(bookOf({ barcode: 9007199254740993n }));
    await settled(() => url.set(answering('{"id":2,"title":"Kim"}')));
    expect(book.value()).toEqual(bookOf({ id: 2, title: 'Kim' }));
  });

  it('hands its request function what httpResource does, such as chain in Angular 22', async () => {
    setUp(serializerInterceptor);
    const [own, mapped] = [jasmine.createSpy(), jasmine.createSpy()];
    await settled(() => [httpResource(own), mappedResource(mapped, Book)]);
    const keysOf = (spy: jasmine.Spy) => Object.keys(spy.calls.argsFor(0)[0] ?? {});
    expect(keysOf(mapped)).toEqual(keysOf(own));

    // This compiles only if a function that is written for httpResource fits.
    const request: Parameters<typeof httpResource>[0] = () => undefined;
    expect((await settled(() => mappedResource(request, Book))).status()).toBe('idle');
  });

  it('takes a whole request, a format, a default and an injector', async () => {
    setUp(serializerInterceptor);
    const request = () => ({ url: answering('[{"Id":1,"Title":"Emma","OnLoan":0}]') });
    const injector = TestBed.inject(Injector);
    const books = mappedResource(request, [Book], { format: 'legacy', defaultValue: [], injector });
    expect(books.value()).toEqual([]);
    expect((await settled(() => books)).value()).toEqual([bookOf()]);
  });

  it('writes a model as its query, and is in error if it cannot', async () => {
    setUp(serializerInterceptor);
    const search = signal(bookOf({ title: 'A&B' }));
    const request = () => ({ url: answering(BOOK_JSON), params: queryOf(Book, search(), { format: 'legacy' }) });
    const book = await settled(() => mappedResource(request, Book));
    expect((await received())[0].url).toMatch(/&Title=A%26B&OnLoan=0$/);
    await settled(() => search.set(bookOf({ title: 7 as never })));
    expect(book.error()?.message).toContain('Title');
  });

  it('keeps the ETag of a locked type', async () => {
    setUp(serializerInterceptor);
    const url = () => answering(BOOK_JSON, 200, { ETag: '"4"' });
    expect((await settled(() => mappedResource(url, optimisticLockingOf(Book)))).value()?.etag).toBe('"4"');
  });

  it('is in error when the answer contradicts the model', async () => {
    setUp(serializerInterceptor);
    const book = await settled(() => mappedResource(() => answering('{"id":1}'), Book));
    expect(book.error()?.message).toContain('title');
  });

  it('says what is missing when there is no interceptor', async () => {
    setUp();
    const book = await settled(() => mappedResource(() => answering(BOOK_JSON), Book));
    expect(book.error()?.message).toContain('withInterceptors([serializerInterceptor])');
  });

  it("agrees with Angular's own httpResource, given a mapping", async () => {
    setUp(serializerInterceptor);
    const request = () => ({ url: answering(BOOK_JSON), context: httpMapping({ response: Book }) });
    expect((await settled(() => httpResource(request))).value()).toEqual(bookOf());
  });
});
