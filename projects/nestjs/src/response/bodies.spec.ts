import { ConflictException, Controller, Get, Module, Post, UseInterceptors } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { Readable } from 'node:stream';
import { map } from 'rxjs';
import { Field, Serializer } from 'wireform';
import { csv } from 'wireform/csv';
import { form } from 'wireform/form';
import { msgpack } from 'wireform/msgpack';
import { Deserialize, Serialize } from 'wireform/nestjs';
import { describeApp } from '../testing/app.js';
import { ada, PUBLIC, rootModule, row, User } from '../testing/models.js';

class Reading {
  @Field(Number) degrees = -0;
  @Field(String) note = '<é>';
}

const mapping = (change) => ({ intercept: (_, next) => next.handle().pipe(map((data) => change(data))) });
let changes = 0;

// prettier-ignore
@Controller()
class Results {
  @Get('reading') @Serialize(Reading) reading() { return new Reading(); }
  @Get('inner') @UseInterceptors(mapping((data) => data)) @Serialize(Reading) inner() { return new Reading(); }
  @Get('outer') @Serialize(Reading) @UseInterceptors(mapping(({ note }) => ({ note }))) outer() { return new Reading(); }
  @Get('readings') @Serialize(Reading) readings() { return Readable.from([new Reading()]); }
  @Get('untyped') @Serialize() untyped() { return ada(); }
  @Get('users') @Serialize(User) users() { return [row()]; }
  @Get('stream') @Serialize(User) stream() { return Readable.from([row()]); }
  @Post('users') @Serialize([User]) add(@Deserialize([User]) users) { changes++; return users; }
}

const FORM = 'application/x-www-form-urlencoded';
const EXACT = '{"degrees":-0,"note":"<é>"}';
const TABLE = 'id,name,active,badge\r\n7,Ada,true,\r\n';

const start = (app, prepare?, options = {}) =>
  app.start({
    imports: [rootModule({ encodings: [csv(), form(), msgpack()], ...options })],
    controllers: [Results],
    prepare,
  });
const onPlatform = (change) => (nest) => void change(nest.getHttpAdapter().getInstance());

describeApp('JSON', null, (app, platform) => {
  for (const allRoutes of [false, true]) {
    it(`is core's own text where no interceptor waits for the data, with allRoutes: ${allRoutes}`, async () => {
      await start(app, undefined, { allRoutes });
      const { text, headers } = await app.get('/reading');
      expect([text, headers.get('content-type')]).toEqual([EXACT, 'application/json; charset=utf-8']);
      expect([(await app.get('/inner')).text, (await app.get('/readings')).text]).toEqual([EXACT, `[${EXACT}]`]);
      expect((await app.get('/outer')).body).toEqual({ note: '<é>' });
    });
  }

  const withJson = (response) => {
    const { json } = response;
    response.json = function (data) {
      return json.call(this, data.note);
    };
  };
  const noteSchema = { response: { 200: { type: 'object', properties: { note: { type: 'string' } } } } };
  const READERS = {
    Express: {
      'json replacer': [(it) => it.set('json replacer', ['note']), '{"note":"<é>"}'],
      'json spaces': [(it) => it.set('json spaces', 1), '{\n "degrees": 0,\n "note": "<é>"\n}'],
      'json escape': [(it) => it.enable('json escape'), '{"degrees":0,"note":"\\u003cé\\u003e"}'],
      "middleware's json": [(it) => it.use((_, response, next) => next(withJson(response))), '"<é>"'],
      "the application's json": [(it) => withJson(it.response), '"<é>"'],
    },
    Fastify: {
      'a preSerialization hook': [
        (it) => it.addHook('preSerialization', (_, __, data, done) => done(null, [data.note])),
        '["<é>"]',
      ],
      'a response schema': [(it) => it.addHook('onRoute', (route) => (route.schema = noteSchema)), '{"note":"<é>"}'],
      setReplySerializer: [(it) => it.setReplySerializer((data) => `"${data.note}"`), '"<é>"'],
      "a reply's serializer": [
        (it) => it.addHook('onRequest', (_, reply, done) => done(void reply.serializer((data) => `"${data.note}"`))),
        '"<é>"',
      ],
    },
  };
  for (const [reader, [change, text]] of Object.entries<[unknown, string]>(READERS[platform] as never)) {
    it(`stays data for ${reader}`, async () => {
      await start(app, onPlatform(change));
      expect((await app.get('/reading')).text).toBe(text);
    });
  }

  if (platform === 'Express') {
    describe("stays data for a json that has the name of Express's own,", () => {
      const noting = (original) =>
        function json(data) {
          return original.call(this, data.note ?? data);
        };

      it('on the prototype that all applications share', async () => {
        const shared = Object.getPrototypeOf(new ExpressAdapter().getInstance().response);
        const { json } = shared;
        shared.json = noting(json);
        try {
          await start(app);
          expect((await app.get('/reading')).text).toBe('"<é>"');
        } finally {
          shared.json = json;
        }
      });

      it('on one that the application inherits, as from another that it is mounted in', async () => {
        const inherit = ({ response }) => {
          const parent = Object.create(Object.getPrototypeOf(response));
          Object.setPrototypeOf(response, Object.assign(parent, { json: noting(parent.json) }));
        };
        await start(app, onPlatform(inherit));
        expect((await app.get('/reading')).text).toBe('"<é>"');
      });
    });

    it('keeps its ETag', async () => {
      await start(app);
      const etag = (await app.get('/users')).headers.get('etag');
      expect((await app.get('/users', { 'if-none-match': etag, 'cache-control': 'max-age=0' })).status).toBe(304);
    });

    it('stays data for an adapter with a reply of its own', async () => {
      class Enveloping extends ExpressAdapter {
        override reply(response, data, status) {
          return super.reply(response, { data }, status);
        }
      }
      @Module({ imports: [rootModule()], controllers: [Results] })
      class AppModule {}
      app.nest = await NestFactory.create(AppModule, new Enveloping(), { logger: false, forceCloseConnections: true });
      await app.nest.listen(0, '127.0.0.1');
      app.url = await app.nest.getUrl();
      expect((await app.get('/users')).body).toEqual({ data: [PUBLIC] });
    });
  }
});

describeApp('An encoding that cannot carry a result', null, (app) => {
  beforeEach(() => start(app));

  it('yields to the next that is acceptable', async () => {
    expect((await app.get('/untyped', { accept: 'text/csv, */*;q=0.1' })).body).toEqual(PUBLIC);
    expect((await app.get('/users', { accept: `${FORM}, text/csv` })).text).toBe(TABLE);
    expect((await app.get('/stream', { accept: `${FORM}, text/csv` })).text).toBe(TABLE);
  });

  it('is a 406 where none is, before the handler if the type tells', async () => {
    const { status, body } = await app.get('/untyped', { accept: 'text/csv' });
    expect([status, body.detail]).toEqual([
      406,
      jasmine.stringMatching(/^Accept one of: application\/json, (?!.*csv)/),
    ]);
    changes = 0;
    expect([(await app.post('/users', [], { accept: FORM })).status, changes, app.logged]).toEqual([406, 0, []]);
  });

  it('is not in the OpenAPI document', () => {
    const { paths } = SwaggerModule.createDocument(app.nest, new DocumentBuilder().build()) as never;
    const { post, get } = paths['/users'] as Record<string, never>;
    const contents = [post['requestBody'], post['responses'][201], get['responses'][200]];
    expect(contents.map(({ content }) => FORM in content)).toEqual([false, false, true]);
  });
});

describeApp('An outer interceptor', null, (app) => {
  const around = (change) => start(app, (nest) => void nest.useGlobalInterceptors(mapping(change)));
  const CSV = { accept: 'text/csv' };

  for (const [name, change] of Object.entries({
    wraps: (data) => ({ ok: true, result: { data } }),
    spreads: (data) => ({ ...data, ok: true }),
  })) {
    it(`that ${name} each result leaves other encodings and streams whole`, async () => {
      await around(change);
      expect((await app.get('/untyped')).body).toEqual(change(PUBLIC));
      for (const path of ['/users', '/stream']) {
        expect(await app.get(path, CSV)).toEqual(jasmine.objectContaining({ type: 'text/csv', text: TABLE }));
      }
      const { bytes } = await app.get('/users', { accept: msgpack().mediaType });
      expect(msgpack().decode(bytes, app.nest.get(Serializer).mapper([User])).data).toEqual([PUBLIC]);
    });
  }

  it('may change the text', async () => {
    await around((text) => `sep=,\n${text}`);
    expect(await app.get('/users', CSV)).toEqual(
      jasmine.objectContaining({ type: 'text/csv', text: `sep=,\n${TABLE}` }),
    );
  });

  it('has what it sends instead labelled as JSON', async () => {
    await around(() => ({ withheld: true }));
    expect((await app.get('/users', CSV)).body).toEqual({ withheld: true });
  });

  it('has what it throws labelled as JSON', async () => {
    await around(() => {
      throw new ConflictException({ late: true });
    });
    expect(await app.get('/users', CSV)).toEqual(jasmine.objectContaining({ status: 409, body: { late: true } }));
  });
});
