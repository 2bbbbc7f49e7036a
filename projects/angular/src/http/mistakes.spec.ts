import { HttpClient, provideHttpClient, withInterceptors } from '@angular/common/http';
import { TestBed } from '@angular/core/testing';
import {
  httpMapping,
  MappedHttpClient,
  mappedResource,
  provideSerializer,
  serializerInterceptor,
} from 'wireform/angular';
import { answering, failureOf } from '../testing/http.js';
import { Book, BOOK_JSON, bookOf } from '../testing/models.js';

const resource = (...args: unknown[]) =>
  TestBed.runInInjectionContext(() => Reflect.apply(mappedResource, undefined, args));

describe('Without provideSerializer', () => {
  const REMEDY = /needs provideSerializer\(\)/;

  beforeEach(() => {
    TestBed.configureTestingModule({ providers: [provideHttpClient(withInterceptors([serializerInterceptor]))] });
  });

  it('the client and the resource say to add it', () => {
    expect(() => TestBed.inject(MappedHttpClient)).toThrowError(REMEDY);
    expect(() => resource(() => '/books/1', Book)).toThrowError(REMEDY);
  });

  it('the interceptor says to add it', async () => {
    const call = TestBed.inject(HttpClient).get(answering(BOOK_JSON), { context: httpMapping({ response: Book }) });
    expect((await failureOf(call)).message).toMatch(REMEDY);
  });
});

describe('A mapped call refuses', () => {
  let http;

  beforeEach(() => {
    TestBed.configureTestingModule({ providers: [provideSerializer(), provideHttpClient()] });
    http = TestBed.inject(MappedHttpClient);
  });

  it('options or an instance in place of its type', () => {
    expect(() => http.get('/books', { params: { page: 1 } })).toThrowError(/Options come last/);
    expect(() => http.post('/books', Book, bookOf())).toThrowError(/after its URL and any body/);
    expect(() => resource(() => '/books', { defaultValue: [] })).toThrowError(/Options come last/);
  });

  it('a format in place of its options', () => {
    expect(() => http.get('/books', [Book], 'legacy')).toThrowError(/as in { format: 'legacy' }/);
    expect(() => resource(() => '/books', [Book], 'legacy')).toThrowError(/as in { format: 'legacy' }/);
  });

  it('a resource with no type, or with a bare URL', () => {
    expect(() => resource(() => '/books')).toThrowError(/needs a type/);
    expect(() => resource('/books', [Book])).toThrowError(/takes a function first/);
  });
});
