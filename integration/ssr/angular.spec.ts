// With no build step to link them, partially compiled libraries need the compiler.
import '@angular/compiler';
import { HttpClient } from '@angular/common/http';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { firstValueFrom } from 'rxjs';
import { defineModel, Serializer } from 'wireform';
import { httpMapping, MappedHttpClient, optimisticLockingOf } from 'wireform/angular';
import { applicationInjector } from './testing/injector.js';

class Book {}
defineModel(Book, { fields: { barcode: BigInt } });

describe('wireform/angular with no DOM', () => {
  const book = Object.assign(new Book(), { barcode: 9007199254740993n });
  let server;
  let url;

  beforeAll(async () => {
    server = createServer((_request, response) => {
      response.writeHead(200, { ETag: '"1"', Connection: 'close' }).end('{"barcode":9007199254740993}');
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    url = `http://127.0.0.1:${server.address().port}/`;
  });

  afterAll(() => once(server.close(), 'close'));

  it('gives each application a registry of its own', () => {
    expect([typeof window, typeof document, typeof XMLHttpRequest]).toEqual(['undefined', 'undefined', 'undefined']);
    const [one, other] = [applicationInjector().get(Serializer), applicationInjector().get(Serializer)];
    expect(one).not.toBe(other);
    expect(one.encode(book)).toBe('{"barcode":"9007199254740993"}');
  });

  it('maps calls through the interceptor and through the typed client', async () => {
    const injector = applicationInjector();
    const context = httpMapping({ request: Book, response: Book });
    expect(await firstValueFrom(injector.get(HttpClient).put(url, book, { context }))).toEqual(book);
    const locked = await firstValueFrom(injector.get(MappedHttpClient).get(url, optimisticLockingOf(Book)));
    expect({ ...locked }).toEqual({ ...book, etag: '"1"' });
  });
});
