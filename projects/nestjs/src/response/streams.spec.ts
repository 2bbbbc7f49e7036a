import { Controller, Get, NotFoundException } from '@nestjs/common';
import { AsyncLocalStorage } from 'node:async_hooks';
import { once } from 'node:events';
import { get } from 'node:http';
import { Readable } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import { csv } from 'wireform/csv';
import { ndjson } from 'wireform/ndjson';
import { Serialize } from 'wireform/nestjs';
import { xml } from 'wireform/xml';
import { describeApp } from '../testing/app.js';
import { ada, LEGACY, LEGACY_TYPE, PUBLIC, rootModule, row, User } from '../testing/models.js';

const NDJSON = ndjson().mediaType;
const storage = new AsyncLocalStorage<string>();
let rows: () => AsyncIterable<unknown>;

// prettier-ignore
@Controller()
class Exports {
  @Get() @Serialize(User) one() { return rows(); }
  @Get('list') @Serialize([User]) list() { return rows(); }
  @Get('untyped') @Serialize() untyped() { return rows(); }
}

async function* from(...items) {
  for (const item of items) {
    await setImmediate();
    if (item instanceof Error) throw item;
    yield item;
  }
}

/** Rows of 10 kB without end. */
function endless() {
  let close;
  const source = { count: 0, closed: new Promise((resolve) => (close = resolve)) };
  rows = async function* () {
    try {
      for (; ; source.count++) yield await setImmediate({ ...row(), name: 'a'.repeat(10_000) });
    } finally {
      close();
    }
  };
  return source;
}

/** A cursor that cannot be closed. Only the first iterator counts, since Nest 12 opens another just to close it. */
function cursor(...items) {
  const opened = [];
  rows = () => ({
    [Symbol.asyncIterator]() {
      const iterator = {
        async next() {
          if (items[0] instanceof Error) throw items[0];
          return items.length ? { done: false, value: items.shift() } : { done: true, value: undefined };
        },
        return: jasmine.createSpy('return').and.throwError('The cursor is closed.'),
      };
      opened.push(iterator);
      return iterator;
    },
  });
  return () => opened[0].return.calls.count();
}

const setup = () => ({
  imports: [rootModule({ encodings: [csv(), ndjson(), xml()] })],
  controllers: [Exports],
  prepare: (nest) => nest.useGlobalInterceptors({ intercept: (_, next) => storage.run('Grace', () => next.handle()) }),
});

describeApp('An async iterable', setup, (app) => {
  beforeEach(() => void (rows = () => from(ada(), ada())));

  for (const path of ['/', '/list', '/untyped']) {
    it(`is streamed from ${path} in the viewer's view`, async () => {
      const { text, type, headers } = await app.get(path, { accept: NDJSON });
      expect([type, headers.get('transfer-encoding')]).toEqual([NDJSON, 'chunked']);
      expect(text).toBe(`${JSON.stringify(PUBLIC)}\n`.repeat(2));
    });
  }

  it('is streamed as CSV, and as a JSON array in any format', async () => {
    expect((await app.get('/', { accept: 'text/csv' })).text.trim().split(/\r?\n/)).toEqual([
      'id,name,active,badge',
      '7,Ada,true,',
      '7,Ada,true,',
    ]);
    expect((await app.get('/', { accept: LEGACY_TYPE })).body).toEqual([LEGACY, LEGACY]);
  });

  it('is collected for an encoding that does not stream', async () => {
    expect((await app.get('/', { accept: xml().mediaType })).text.match(/<name>Ada</g)).toHaveSize(2);
  });

  it('may be empty', async () => {
    rows = () => from();
    expect((await app.get('/')).body).toEqual([]);
    expect(await app.get('/', { accept: NDJSON })).toEqual(jasmine.objectContaining({ status: 200, text: '' }));
  });

  it('of text is not read as rows', async () => {
    rows = () => from('a', 'b');
    expect((await app.get('/untyped', { accept: 'text/plain' })).text).toBe('ab');
  });

  it('may be a Node stream of objects', async () => {
    rows = () => Readable.from([row()]);
    expect((await app.get('/')).body).toEqual([PUBLIC]);
  });

  it("runs in the request's async context", async () => {
    rows = async function* () {
      for (let count = 0; count < 5000; count++) yield { ...row(), name: storage.getStore() };
    };
    expect(new Set((await app.get('/')).body.map((user) => user.name))).toEqual(new Set(['Grace']));
  });

  it('answers with its exception, or a 500, when the first row fails', async () => {
    rows = () => from(new NotFoundException());
    expect((await app.get('/', { accept: 'text/csv' })).status).toBe(404);
    rows = () => from({ name: 1 });
    expect((await app.get('/')).status).toBe(500);
  });

  it('breaks the connection when a later row fails, and logs its path', async () => {
    rows = () => from(row(), { name: 1 });
    await expectAsync(app.get('/', { accept: NDJSON })).toBeRejected();
    expect(app.logged[0]).toContain('[1].name: Expected a string');
  });

  it('waits for a client that does not read, and stops when the client leaves', async () => {
    const source = endless();
    const request = get(app.url, { headers: { accept: NDJSON } });
    await once(request, 'response');

    // An unchecked source makes a row on each turn of the event loop, so turns without one show that it waits.
    for (let seen = -1; seen !== source.count && source.count < 10_000;) {
      seen = source.count;
      for (let turn = 0; turn < 100; turn++) await setImmediate();
    }
    expect(source.count).toBeLessThan(10_000);
    request.destroy();
    await expectAsync(source.closed).toBeResolved();
  });

  it('stops being collected when the client leaves', async () => {
    const source = endless();
    const request = get(app.url, { headers: { accept: xml().mediaType } }).on('error', () => {});
    while (!source.count) await setImmediate();
    request.destroy();
    await expectAsync(source.closed).toBeResolved();
  });

  it('is closed when nothing is acceptable', async () => {
    const source = endless();
    expect((await app.get('/', { accept: 'image/png' })).status).toBe(406);
    await source.closed;
  });
});

describeApp("An iterator's return()", setup, (app) => {
  async function returnsAfter(status, ...items) {
    const returns = cursor(...items);
    expect((await app.get('/')).status).toBe(status);
    await app.nest.close();
    return returns();
  }

  it('is not called once it is done', async () => expect(await returnsAfter(200, row())).toBe(0));

  it('is not called once it has failed', async () => expect(await returnsAfter(404, new NotFoundException())).toBe(0));

  it('is called once where a row is refused, and may throw', async () => {
    expect(await returnsAfter(500, { name: 1 }, row())).toBe(1);
  });
});
