import { HttpClient, HttpContext, HttpContextToken, HttpErrorResponse, HttpEventType } from '@angular/common/http';
import { HttpResponse, provideHttpClient, withInterceptors, withRequestsMadeViaParent } from '@angular/common/http';
import { createEnvironmentInjector, EnvironmentInjector } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { firstValueFrom, of, retry, toArray } from 'rxjs';
import { SerializationError, SerializerFactory, type Encoding } from 'wireform';
import { httpMapping, serializerInterceptor, type HttpMapping } from 'wireform/angular';
import { answering, describeOnBothBackends, failureOf, received } from '../testing/http.js';
import { Book, BOOK_JSON, bookOf } from '../testing/models.js';

const http = () => TestBed.inject(HttpClient);
const asking = (mapping: HttpMapping = {}) => ({ context: httpMapping({ request: Book, response: Book, ...mapping }) });
const get = (url: string, mapping?: HttpMapping) => firstValueFrom<unknown>(http().get(url, asking(mapping)));

async function sent(body: unknown, mapping?: HttpMapping, method = 'POST') {
  await firstValueFrom(http().request(method, answering(undefined, 204), { body, ...asking(mapping) }));
  return (await received())[0];
}

describeOnBothBackends('serializerInterceptor', (setUp) => {
  beforeEach(() => setUp(serializerInterceptor));

  it('leaves alone a request that does not ask for it', async () => {
    const answer = await firstValueFrom(http().post(answering(BOOK_JSON), bookOf({ draftNote: 'raw' })));
    expect(answer).toEqual(JSON.parse(BOOK_JSON));
    expect((await received())[0].body).toContain('"draftNote":"raw"');
  });

  describe('on a request', () => {
    it('writes the request view, with all groups', async () => {
      const { body, headers } = await sent(bookOf({ cost: 9, reason: 'gift', draftNote: 'private' }));
      expect(body).toBe('{"title":"Emma","onLoan":false,"cost":9,"reason":"gift"}');
      expect(headers['content-type']).toBe('application/json');
    });

    it('keeps to the groups that it is given', async () => {
      expect((await sent(bookOf({ cost: 9 }), { view: { groups: [] } })).body).not.toContain('cost');
    });

    it("speaks a format under that format's media type", async () => {
      const { body, headers } = await sent(bookOf({ onLoan: true }), { format: 'legacy' });
      expect(body).toBe('{"Title":"Emma","OnLoan":1}');
      expect([headers.accept, headers['content-type']]).toEqual(Array(2).fill('application/vnd.legacy+json'));
    });

    it('keeps the headers that the caller set, in any case', async () => {
      const headers = { ACCEPT: 'application/hal+json', 'content-type': 'application/merge-patch+json' };
      await firstValueFrom(http().patch(answering(BOOK_JSON), { title: 'Emma' }, { headers, ...asking() }));
      const [request] = await received();
      expect([request.headers.accept, request.headers['content-type']]).toEqual(Object.values(headers));
    });

    it('writes no defaults into a PATCH', async () => {
      expect((await sent({ title: 'Emma' }, {}, 'PUT')).body).toBe('{"title":"Emma","onLoan":false}');
      expect((await sent({ title: 'Emma' }, {}, 'PATCH')).body).toBe('{"title":"Emma"}');
    });

    it('filters the models in a body that has no declared type', async () => {
      const { body } = await sent({ items: [bookOf({ draftNote: 'private' })] }, { request: undefined });
      expect(body).toBe('{"items":[{"title":"Emma","onLoan":false}]}');
    });

    it('writes scalars as JSON, also the falsy ones', async () => {
      expect((await sent('', { request: String })).body).toBe('""');
      expect((await sent(0, { request: Number })).body).toBe('0');
      expect((await sent(false, { request: Boolean })).body).toBe('false');
    });

    it('sends form data and blobs as they are', async () => {
      const form = new FormData();
      form.set('cover', 'front');
      expect((await sent(form)).headers['content-type']).toMatch(/^multipart\/form-data; boundary=/);
      expect((await sent(new Blob(['raw'], { type: 'image/png' }))).body).toBe('raw');
    });

    it('sends nothing when the body contradicts its model', async () => {
      const error = await failureOf(http().post(answering(), { title: 7 }, asking()));
      expect(error.issues[0].path).toEqual(['title']);
      expect(await received()).toEqual([]);
    });
  });

  describe('on a response', () => {
    it('reads an instance, with any grouped field that the server sent', async () => {
      expect(await get(answering(BOOK_JSON))).toEqual(bookOf());
      expect(await get(answering('{"id":1,"title":"Emma","cost":9,"reason":"x"}'))).toEqual(bookOf({ cost: 9 }));
    });

    it('reads a 64-bit integer exactly', async () => {
      const book = await get(answering('{"id":1,"title":"Emma","barcode":9007199254740993}'));
      expect(book).toEqual(bookOf({ barcode: 9007199254740993n }));
    });

    it('takes off the XSSI prefix, as Angular does', async () => {
      expect(await get(answering(`)]}',\n${BOOK_JSON}`))).toEqual(bookOf());
    });

    it('reads by the registry that it is given', async () => {
      const serializer = SerializerFactory({}, { jit: false, formats: { loud: { naming: 'SCREAMING_SNAKE_CASE' } } });
      expect(await get(answering('{"ID":1,"TITLE":"Emma"}'), { serializer, format: 'loud' })).toEqual(bookOf());
    });

    it('fails with the path where the body contradicts the model, and on a body that is no JSON', async () => {
      const wrong = await failureOf(http().get(answering('{"id":"one","title":"Emma"}'), asking()));
      expect(wrong).toBeInstanceOf(SerializationError);
      expect(wrong.issues[0].path).toEqual(['id']);
      expect((await failureOf(http().get(answering('<html>'), asking()))).issues[0].code).toBe('syntax');
    });

    it('passes on a 204 and an empty body as null', async () => {
      expect(await get(answering(undefined, 204))).toBeNull();
      expect(await get(answering('', 201))).toBeNull();
    });

    for (const [kind, body] of Object.entries({ JSON: '{"title":"Not valid"}', text: 'Bad gateway', no: '' })) {
      it(`passes on an error with ${kind} body exactly as Angular gives it`, async () => {
        const url = answering(body, 400, { 'Retry-After': '5' });
        const [mapped, plain] = [await failureOf(http().get(url, asking())), await failureOf(http().get(url))];
        expect(mapped).toBeInstanceOf(HttpErrorResponse);
        expect({ ...mapped, headers: null }).toEqual({ ...plain, headers: null });
        expect(mapped.headers.get('retry-after')).toBe('5');
      });
    }

    it('passes on a blob, text and bytes that were asked for', async () => {
      const url = answering(BOOK_JSON);
      const blob = await firstValueFrom(http().get(url, { ...asking(), responseType: 'blob' }));
      const bytes = await firstValueFrom(http().get(url, { ...asking(), responseType: 'arraybuffer' }));
      const text = await firstValueFrom(http().get(url, { ...asking(), responseType: 'text' }));
      expect([await blob.text(), new TextDecoder().decode(bytes), text]).toEqual([BOOK_JSON, BOOK_JSON, BOOK_JSON]);
    });

    it('passes on progress events, and maps only the last event', async () => {
      const call = http().get(answering(BOOK_JSON), { ...asking(), observe: 'events', reportProgress: true });
      const events = await firstValueFrom(call.pipe(toArray()));
      const { Sent, ResponseHeader, DownloadProgress, Response } = HttpEventType;
      expect([...new Set(events.map(({ type }) => type))]).toEqual([Sent, ResponseHeader, DownloadProgress, Response]);
      expect(events.at(-2)).toEqual(jasmine.objectContaining({ loaded: BOOK_JSON.length }));
      expect((events.at(-1) as HttpResponse<Book>).body).toEqual(bookOf());
    });
  });

  describe('with an encoding', () => {
    const encoding: Encoding<Uint8Array> = {
      mediaType: 'application/x-reversed',
      // A view into a larger buffer, as binary encoders return.
      encode: (data) =>
        new TextEncoder()
          .encode(`##${JSON.stringify(data)}`)
          .subarray(2)
          .reverse(),
      decode: (bytes) => ({ data: JSON.parse(new TextDecoder().decode((bytes as Uint8Array).slice().reverse())) }),
    };
    const reversed = (text: string) => [...text].reverse().join('');

    it('sends and reads its bytes, under its media type', async () => {
      const { body, headers } = await sent(bookOf(), { encoding });
      expect(reversed(body)).toBe('{"title":"Emma","onLoan":false}');
      expect([headers.accept, headers['content-type']]).toEqual([encoding.mediaType, encoding.mediaType]);
      expect(await get(answering(reversed(BOOK_JSON)), { encoding })).toEqual(bookOf());
    });

    it("prefers a format's media type, unless that says JSON", async () => {
      const serializer = SerializerFactory({}, { jit: false, formats: { old: { mediaType: 'application/old+rev' } } });
      expect((await sent(bookOf(), { encoding, serializer, format: 'old' })).headers.accept).toBe(
        'application/old+rev',
      );
      expect((await sent(bookOf(), { encoding, format: 'legacy' })).headers.accept).toBe(encoding.mediaType);
    });

    it('still passes on a 204 and a JSON error', async () => {
      expect(await get(answering(undefined, 204), { encoding })).toBeNull();
      const failure = await failureOf(http().get(answering('{"title":"Gone"}', 410), asking({ encoding })));
      expect(failure.error).toEqual({ title: 'Gone' });
    });
  });
});

describeOnBothBackends('serializerInterceptor among others', (setUp) => {
  const written = '{"title":"Emma","onLoan":false}';

  it('maps every attempt of a retry', async () => {
    setUp(serializerInterceptor);
    await failureOf(http().post(answering('', 503), bookOf(), asking()).pipe(retry(1)));
    expect((await received()).map(({ body }) => body)).toEqual([written, written]);
  });

  it("maps once when a parent's client has it too", async () => {
    setUp(serializerInterceptor);
    const providers = [provideHttpClient(withInterceptors([serializerInterceptor]), withRequestsMadeViaParent())];
    const child = createEnvironmentInjector(providers, TestBed.inject(EnvironmentInjector)).get(HttpClient);
    expect(await firstValueFrom(child.post(answering(BOOK_JSON), bookOf(), asking()))).toEqual(bookOf());
    expect((await received())[0].body).toBe(written);
  });

  it('keeps the other entries of a context, and reads what a later interceptor has already parsed', async () => {
    const CACHED = new HttpContextToken<unknown>(() => null);
    setUp(serializerInterceptor, ({ context }) => of(new HttpResponse({ body: context.get(CACHED) })));
    const shared = new HttpContext().set(CACHED, JSON.parse(BOOK_JSON));
    const context = httpMapping({ response: Book }, shared);
    expect(await firstValueFrom(http().get('/cached', { context }))).toEqual(bookOf());
    expect(await firstValueFrom(http().get('/cached', { context: shared }))).not.toBeInstanceOf(Book);
  });
});

describe('httpMapping', () => {
  it('refuses an unknown option, and a bare type in place of the options', () => {
    expect(() => httpMapping({ groups: [] } as never)).toThrowError(/unknown option 'groups'/);
    expect(() => httpMapping(Book as never)).toThrowError(/response: Type/);
  });
});
