import { provideHttpClient, withInterceptors } from '@angular/common/http';
import { ApplicationRef, createEnvironmentInjector, EnvironmentInjector } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { firstValueFrom } from 'rxjs';
import { Serializer } from 'wireform';
import {
  MappedHttpClient,
  mappedResource,
  provideLeanSerializer,
  provideSerializer,
  serializerInterceptor,
} from 'wireform/angular';
import { serializers } from 'wireform/lean';
import { ENTERED, formModelOf, Order } from './testing/form-models.js';
import { answering, received } from './testing/http.js';
import { Book, BOOK_JSON, bookOf, FlagSerializer, formats } from './testing/models.js';

const setUp = (...providers) =>
  TestBed.configureTestingModule({
    providers: [...providers, provideHttpClient(withInterceptors([serializerInterceptor]))],
  });
const child = (...providers) => createEnvironmentInjector(providers, TestBed.inject(EnvironmentInjector));
const LEGACY_JSON = '{"Id":1,"Title":"Emma","OnLoan":false}';

describe('provideLeanSerializer', () => {
  beforeEach(received);

  it('writes a request and reads its answer, in the format and with the serializers that it was given', async () => {
    const use = [serializers({ flags: new FlagSerializer() })];
    setUp(provideLeanSerializer({ formats, httpFormat: 'legacy', strict: true, use }));
    const url = answering('{"Id":1,"Title":"Emma","OnLoan":0}');
    expect(await firstValueFrom(TestBed.inject(MappedHttpClient).put(url, bookOf(), Book))).toEqual(bookOf());
    const [{ headers, body }] = await received();
    expect([headers['content-type'], body]).toEqual(['application/vnd.legacy+json', '{"Title":"Emma","OnLoan":0}']);
  });

  it('serves a resource', async () => {
    setUp(provideLeanSerializer());
    const book = TestBed.runInInjectionContext(() => mappedResource(() => answering(BOOK_JSON), Book));
    await TestBed.inject(ApplicationRef).whenStable();
    expect(book.value()).toEqual(bookOf());
  });

  it('serves a form', () => {
    setUp(provideLeanSerializer());
    expect(formModelOf(Order).read(ENTERED).lines[0].count).toBe(2);
  });

  it('provides no Serializer', () => {
    setUp(provideLeanSerializer());
    expect(TestBed.inject(Serializer, null)).toBeNull();
  });

  it('serves where it is nearer than provideSerializer, and only there', async () => {
    setUp(provideSerializer());
    const lean = child(provideLeanSerializer({ formats, httpFormat: 'legacy' }));
    const full = createEnvironmentInjector([provideSerializer()], lean);
    const read = (injector, json) => firstValueFrom(injector.get(MappedHttpClient).get(answering(json), Book));
    expect(await read(lean, LEGACY_JSON)).toEqual(bookOf());
    expect(await read(full, BOOK_JSON)).toEqual(bookOf());
  });

  it('names the import that an option needs', () => {
    expect(() => provideLeanSerializer({ serializers: {} } as never)).toThrowError(
      /needs serializers from wireform\/lean/,
    );
  });
});
