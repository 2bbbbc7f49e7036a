import { Body, Controller, Headers, Post } from '@nestjs/common';
import { csv } from 'wireform/csv';
import { Deserialize } from 'wireform/nestjs';
import { TestApp } from '../testing/app.js';
import { rootModule, User } from '../testing/models.js';
import { nestHas } from '../testing/versions.js';

// prettier-ignore
@Controller()
class Imports {
  @Post('plain') plain(@Body() body) { return { body }; }
  @Post('users') users(@Deserialize([User]) [{ name }]: User[], @Headers('content-type') type) { return { name, type }; }
}

describe("An application's own parsers and hooks, on Fastify,", () => {
  const app = new TestApp('Fastify');
  afterEach(() => app.nest.close());
  const start = (prepare) =>
    app.start({
      imports: [rootModule({ encodings: [csv()] })],
      controllers: [Imports],
      prepare: (nest) => prepare(nest.getHttpAdapter().getInstance()),
    });
  const type = 'text/csv; charset=utf-8';
  const post = async (path) => (await app.post(path, 'name\nAda', { 'content-type': type })).body;

  for (const pattern of ['*', /^text\/.*/]) {
    it(`still serve undecorated routes, with a parser for ${pattern}`, async () => {
      await start((fastify) =>
        fastify.addContentTypeParser(pattern, { parseAs: 'string' }, (_, text, done) => done(null, text.length)),
      );
      expect(await post('/plain')).toEqual({ body: 8 });
      expect(await post('/users')).toEqual({ name: 'Ada', type });
    });
  }

  it('do not garble a charset that they do not know', async () => {
    await start((fastify) =>
      fastify.addContentTypeParser('text/csv', { parseAs: 'string' }, (_, text, done) => done(null, text)),
    );
    const bytes = Buffer.from('name\n\x80', 'latin1');
    expect((await app.post('/users', bytes, { 'content-type': 'text/csv; charset=cp1252' })).body.name).toBe('€');
    expect((await post('/users')).name).toBe('Ada');
  });

  it('see the media type that was sent, before and after parsing', async () => {
    const seen: string[] = [];
    await start((fastify) => {
      for (const hook of ['onRequest', 'preValidation']) {
        fastify.addHook(hook, async (request) => {
          request.headers = { 'x-seen': hook };
          seen.push(request.mediaType, request.headers['content-type']);
        });
      }
    });
    expect(await post('/users')).toEqual({ name: 'Ada', type });
    const mediaType = nestHas("Fastify's request.mediaType") ? 'text/csv' : undefined;
    expect(seen).toEqual([mediaType, type, mediaType, type]);
  });
});
