import { Controller, Get } from '@nestjs/common';
import { once } from 'node:events';
import { get } from 'node:http';
import { ReadableStream } from 'node:stream/web';
import { Serialize } from 'wireform/nestjs';
import { describeApp } from '../testing/app.js';
import { ada, PUBLIC, rootModule, row, User } from '../testing/models.js';

let result: () => unknown;

// prettier-ignore
@Controller()
class Exports {
  @Get('bare') bare() { return result(); }
  @Get('untyped') @Serialize() untyped() { return result(); }
  @Get('typed') @Serialize(User) typed() { return result(); }
}

const start = (app, allRoutes) => app.start({ imports: [rootModule({ allRoutes })], controllers: [Exports] });

describeApp('A web stream', null, (app) => {
  it('of models or typed rows is filtered', async () => {
    await start(app, true);
    result = () => ReadableStream.from([ada(), ada()]);
    for (const path of ['/bare', '/untyped']) expect((await app.get(path)).body).toEqual([PUBLIC, PUBLIC]);
    result = () => ReadableStream.from([row()]);
    expect((await app.get('/typed')).body).toEqual([PUBLIC]);
  });

  it('of bytes, text or nothing is sent as Nest sends it', async () => {
    await start(app, false);
    for (const chunks of [[Buffer.from('a'), Buffer.from('b')], ['', 'a'], []]) {
      result = () => ReadableStream.from<unknown>(chunks);
      const [served, bare] = [await app.get('/untyped'), await app.get('/bare')];
      expect([served.status, served.type, served.text]).toEqual([bare.status, bare.type, bare.text]);
    }
  });

  it('does not send a model that follows text', async () => {
    await start(app, true);
    result = () => ReadableStream.from(['a', ada()]);
    const { text } = await app.get('/bare').catch(() => ({ text: '' }));
    expect(text).not.toContain('passwordHash');
  });

  it('is cancelled when the client leaves, though it has nothing to give', async () => {
    await start(app, true);
    const cancelled = new Promise((cancel) => {
      result = () => new ReadableStream({ start: (controller) => controller.enqueue(ada()), cancel });
    });
    const request = get(`${app.url}/bare`).on('error', () => {});
    await once(request, 'response');
    request.destroy();
    await expectAsync(cancelled).toBeResolved();
  });
});

describeApp('What can only be read later', null, (app) => {
  const LATER = {
    'a generator': function* () {
      yield ada();
    },
    'an iterator': () => new Set([ada()]).values(),
    'a promise in a list': () => [Promise.resolve(ada())],
    'a stream in an object': () => ({ users: ReadableStream.from([ada()]) }),
  };
  for (const [name, make] of Object.entries(LATER)) {
    it(`is refused where it is ${name}`, async () => {
      await start(app, true);
      result = make;
      expect((await app.get('/bare')).status).toBe(500);
      expect(app.logged).toEqual([jasmine.stringMatching(/Exports\.bare cannot be sent/)]);
    });
  }
});
