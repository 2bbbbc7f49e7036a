import { Controller, Get, Header, HttpCode, Redirect, Res, Sse, StreamableFile } from '@nestjs/common';
import { Readable } from 'node:stream';
import { of } from 'rxjs';
import { Field, InvalidArgumentError, nullable } from 'wireform';
import { Serialize } from 'wireform/nestjs';
import { describeApp } from '../testing/app.js';
import { ada, PUBLIC, rootModule, row, User } from '../testing/models.js';

class Employee extends User {
  @Field(Number) salary = 100;
}

class Team {
  @Field(User) lead!: User;
  @Field(String) motto!: string;
}

class Ledger {
  @Field(BigInt) id = 9007199254740993n;
}

// prettier-ignore
@Controller()
class Results {
  @Get('instance') @Serialize() instance() { return ada(); }
  @Get('wrapped') @Serialize() wrapped() { return { items: [ada()], total: 1, map: new Map([['a', ada()]]), set: new Set([ada()]) }; }
  @Get('row') @Serialize(User) row() { return row(); }
  @Get('spread') @Serialize(User) spread() { return { ...ada() }; }
  @Get('list') @Serialize(User) list() { return [row(), ada()]; }
  @Get('set') @Serialize(User) set() { return new Set([ada()]); }
  @Get('envelope') @Serialize(User) envelope() { return { items: [ada()] }; }
  @Get('declared-list') @Serialize([User]) declaredList() { return [row()]; }
  @Get('promise') @Serialize(User) async promise() { return row(); }
  @Get('observable') @Serialize(User) observable() { return of(row()); }
  @Get('subclass') @Serialize(Team) subclass() { return { lead: Object.assign(new Employee(), row()), motto: 'Go' }; }
  @Get('entity-as-text') @Serialize(Team) entityAsText() { return { lead: ada(), motto: ada() }; }
  @Get('unawaited') @Serialize(Team) unawaited() { return { lead: Promise.resolve(ada()), motto: 'Go' }; }
  @Get('undeclared') @Serialize() undeclared() { return new (class Account { secret = 'x'; })(); }
  @Get('ledger') @Serialize(Ledger) ledger() { return new Ledger(); }
  @Get('date') @Serialize(Date) date() { return new Date(0); }
  @Get('word') @Serialize(String) word() { return 'hi'; }
  @Get('nobody') @Serialize(nullable(User)) nobody() { return null; }
  @Get('detail') @Serialize(User, { groups: ['detail'] }) detail() { return row(); }
  @Get('badge') @Serialize(User) badge() { return { ...row(), badge: 'new' }; }
  @Get('pinned') @Serialize(User, { version: '1.0' }) pinned() { return { ...row(), badge: 'new' }; }
  @Get('plain') plain() { return row(); }
}

// prettier-ignore
@Controller('users')
@Serialize(User)
class Users {
  @Get('row') row() { return row(); }
  @Get('detail') @Serialize({ groups: ['detail'] }) detail() { return row(); }
  @Get('ledger') @Serialize(Ledger) ledger() { return new Ledger(); }
  @Get('file') file() { return new StreamableFile(Buffer.from('bytes'), { type: 'image/png' }); }
  @Get('buffer') buffer() { return Buffer.from('bytes'); }
  @Get('stream') stream() { return Readable.from([Buffer.from('bytes')], { objectMode: false }); }
  @Get('text') text() { return 'plain "text"'; }
  @Get('nothing') @HttpCode(204) nothing() {}
  @Get('own') own(@Res() response) { response.send({ own: true }); return new Date(NaN); }
  @Get('redirect') @Redirect() redirect() { return { url: '/elsewhere' }; }
  @Get('tagged') tagged(@Res({ passthrough: true }) response) { response.header('etag', '"3"').header('vary', 'Origin'); return row(); }
  @Get('labelled') @Header('content-type', 'application/hal+json') labelled() { return row(); }
  @Sse('events') events() { return of({ id: '1', type: 'joined', retry: 5, data: row() }, { id: '2', data: 'bye' }); }
  @Sse('bad-events') badEvents() { return of({ data: row() }, { data: { ...row(), name: 1 } }); }
}

@Controller('bare')
class Bare extends Users {}
Reflect.defineMetadata('__interceptors__', [], Bare);

const setup = () => ({ imports: [rootModule()], controllers: [Results, Users, Bare] });

describeApp('@Serialize', setup, (app) => {
  for (const path of ['instance', 'row', 'spread', 'promise', 'observable', 'users/row']) {
    it(`writes only the declared fields for /${path}`, async () => {
      expect((await app.get(`/${path}`)).body).toEqual(PUBLIC);
    });
  }

  it('filters users inside an object, a map and a set', async () => {
    expect((await app.get('/wrapped')).body).toEqual({ items: [PUBLIC], total: 1, map: { a: PUBLIC }, set: [PUBLIC] });
  });

  it('takes a list for a model as for a list of it', async () => {
    expect((await app.get('/list')).body).toEqual([PUBLIC, PUBLIC]);
    expect((await app.get('/declared-list')).body).toEqual([PUBLIC]);
  });

  it("leaves out a subclass's own fields", async () => {
    expect((await app.get('/subclass')).body).toEqual({ lead: PUBLIC, motto: 'Go' });
  });

  it('writes a 64-bit integer exactly', async () => {
    expect((await app.get('/users/ledger')).text).toBe('{"id":"9007199254740993"}');
  });

  it('writes a declared scalar or null as JSON', async () => {
    expect((await app.get('/date')).text).toBe('"1970-01-01T00:00:00.000Z"');
    expect((await app.get('/word')).text).toBe('"hi"');
    expect((await app.get('/nobody')).text).toBe('null');
  });

  it("adds the route's groups to the viewer's", async () => {
    const expected = { ...PUBLIC, email: 'ada@example.com', about: 'Counts.' };
    expect((await app.get('/detail', { 'x-groups': 'admin' })).body).toEqual(expected);
    expect((await app.get('/users/detail')).body).toEqual({ ...PUBLIC, about: 'Counts.' });
  });

  it("follows the viewer's version, unless the route has its own", async () => {
    expect((await app.get('/badge', { 'x-version': '1.10' })).body.badge).toBe('new');
    expect((await app.get('/badge', { 'x-version': '1.8' })).body).toEqual(PUBLIC);
    expect((await app.get('/pinned', { 'x-version': '1.10' })).body).toEqual(PUBLIC);
  });

  it('answers 400 to a malformed version', async () => {
    const { status, body } = await app.get('/badge', { 'x-version': 'latest' });
    expect([status, body.detail]).toEqual([400, jasmine.stringMatching(/version is malformed/)]);
  });

  for (const [path, logged] of [
    ['entity-as-text', /Results\.entityAsText.* motto: Expected a string/],
    ['set', /Results\.set/],
    ['envelope', /Results\.envelope/],
    ['unawaited', /lead: .*await/i],
    ['undeclared', /No serializer can write Account/],
  ] as const) {
    it(`answers 500 for /${path}, and tells only the log why`, async () => {
      const { status, body } = await app.get(`/${path}`);
      expect([status, body]).toEqual([500, { statusCode: 500, message: 'Internal server error' }]);
      expect(app.logged).toEqual([jasmine.stringMatching(logged)]);
    });
  }

  it('leaves other routes alone', async () => {
    expect((await app.get('/plain', { accept: 'image/png' })).body).toEqual(row());
  });

  for (const path of ['file', 'buffer', 'text', 'nothing', 'own', 'redirect']) {
    it(`sends /users/${path} just as Nest does without it, whatever is accepted`, async () => {
      const [served, bare] = await Promise.all(
        ['users', 'bare'].map(async (prefix) => {
          const { status, headers, text } = await app.get(`/${prefix}/${path}`, { accept: 'image/png' });
          return { status, text, headers: [...headers].filter(([name]) => name !== 'date') };
        }),
      );
      expect(served).toEqual(bare);
      expect(served.status).toBeLessThan(400);
    });
  }

  it('does not read a byte stream as rows', async () => {
    expect((await app.get('/users/stream')).text).toBe((await app.get('/bare/stream')).text);
  });

  it('keeps the headers that the handler sets', async () => {
    const { headers, body } = await app.get('/users/tagged');
    expect([headers.get('etag'), headers.get('vary'), body]).toEqual(['"3"', 'Origin, Accept', PUBLIC]);
    expect(await app.get('/users/labelled')).toEqual(
      jasmine.objectContaining({ type: 'application/hal+json', body: PUBLIC }),
    );
  });

  it("serializes an event's data, and keeps its envelope", async () => {
    const { text } = await app.get('/users/events', { accept: 'text/event-stream' });
    expect(text.trim().split('\n\n')).toEqual([
      `event: joined\nid: 1\nretry: 5\ndata: ${JSON.stringify(PUBLIC)}`,
      'id: 2\ndata: bye',
    ]);
  });

  it('does not tell a listener why an event failed', async () => {
    const { text } = await app.get('/users/bad-events');
    expect(text).toContain('Internal server error');
    expect(text).not.toContain('Expected');
    expect(app.logged[0]).toContain('name: Expected a string');
  });
});

describe('@Serialize', () => {
  it('refuses a misspelt option, a malformed view and an undefined type, naming the place', () => {
    class Orders {}
    expect(() => Serialize(User, { group: ['a'] } as never)(Orders)).toThrowError(
      InvalidArgumentError,
      /Orders.*'group'/,
    );
    expect(() => Serialize({ groups: 'a' } as never)(Orders)).toThrowError(/list of names/);
    expect(() => Serialize({ version: 'next' })(Orders)).toThrowError(/dotted numbers/);
    expect(() => Serialize(undefined)(Orders)).toThrowError(/circular import/);
  });
});
