import { ConflictException, Controller, DefaultValuePipe, Get, Injectable, Patch, Post } from '@nestjs/common';
import { UnprocessableEntityException } from '@nestjs/common';
import { Field, integer, recordOf, SerializerFactory } from 'wireform';
import { Deserialize } from 'wireform/nestjs';
import { xml } from 'wireform/xml';
import { describeApp, issuesOf } from '../testing/app.js';
import { ada, rootModule, User, viewerByHeaders } from '../testing/models.js';

class Trace {
  @Field(String, { name: 'X-Request-Id' }) id!: string;
  @Field(integer, { name: 'x-retries', default: 0 }) retries!: number;
  @Field([String], { name: 'X-Tags', optional: true }) tags?: string[];
  @Field(Date, { name: 'X-SINCE', optional: true }) since?: Date;
}

@Injectable()
class Names {
  readonly taken = new Set(['Emma']);
}

@Injectable()
class UniqueName {
  constructor(private readonly names: Names) {}

  async transform(user: User) {
    if (await Promise.resolve(this.names.taken.has(user.name))) throw new ConflictException();
    return user;
  }
}

const greeting = { transform: (user: User) => user.greet() };
const withKey = { transform: (value, { data }) => [data, value] };

let got;

// prettier-ignore
@Controller()
class Inputs {
  @Post('piped') piped(@Deserialize(User, {}, UniqueName, greeting) text) { got = text; }
  @Post('short') short(@Deserialize(User, greeting) text) { got = text; }
  @Post('payload') payload(@Deserialize(User, { from: 'payload' }) user) { got = user.name; }
  @Get('trace') trace(@Deserialize(Trace, { from: 'headers' }) trace) { got = trace; }
  @Get('all') all(@Deserialize(recordOf(String), { from: 'headers' }) headers) { got = headers; }
  @Get('users/:id') keys(
    @Deserialize(integer, { from: 'params', key: 'id' }, withKey) id,
    @Deserialize([integer], { from: 'query', key: 'years' }) years,
    @Deserialize(integer, { from: 'query', key: 'page', optional: true }, new DefaultValuePipe(1)) page,
    @Deserialize(Boolean, { from: 'headers', key: 'X-Debug', optional: true }) debug,
  ) { got = { id, years, page, debug }; }
  @Post('pair') pair(@Deserialize(User, { key: 'user' }) user, @Deserialize(Date, { key: 'at' }) at) { got = [user, at]; }
  @Patch() patch(@Deserialize(User, { key: 'changes', patch: true }) patch) { got = patch(ada()); }
}

const start = (app, options = {}) =>
  app.start({ imports: [rootModule({ encodings: [xml()], ...options })], controllers: [Inputs], providers: [Names] });
const strict = { context: () => ({ unknownKeys: 'error' }) };

describeApp('A parameter', null, (app) => {
  it('gives the checked value to its pipes, in order, and waits for them', async () => {
    await start(app);
    await app.post('/piped', { name: 'Ada' });
    expect(got).toBe('Hello, Ada');
    await app.post('/short', { name: 'Bo' });
    expect(got).toBe('Hello, Bo');
    expect((await app.post('/piped', { name: 'Emma' })).status).toBe(409);
    expect((await app.post('/piped', { name: 1 })).status).toBe(400);
  });

  it('takes the body for the payload of an HTTP request', async () => {
    await start(app);
    await app.post('/payload', { name: 'Ada' });
    expect(got).toBe('Ada');
  });

  it('reads headers by any case, with lists between commas, and finds none of the others unknown', async () => {
    await start(app, strict);
    await app.get('/trace', { 'x-request-id': 'a, b', 'X-Tags': 'a, "b,c" ,', 'X-Since': '2024-02-29' });
    expect({ ...got }).toEqual({ id: 'a, b', retries: 0, tags: ['a', '"b,c"'], since: new Date('2024-02-29') });
    expect(issuesOf(await app.get('/trace', { 'X-Retries': '1.5' }))).toEqual([
      'missing at X-Request-Id',
      jasmine.stringMatching(/at x-retries$/),
    ]);
    await app.get('/all', { 'X-Any': 'thing' });
    expect(got['x-any']).toBe('thing');
  });

  it('reads one key of the path, the query or the headers', async () => {
    await start(app, strict);
    await app.get('/users/7?years[]=1&years[]=2&page=3&other=x', { 'x-debug': 'true' });
    expect(got).toEqual({ id: ['id', 7], years: [1, 2], page: 3, debug: true });
    await app.get('/users/7?page=');
    expect(got).toEqual({ id: ['id', 7], years: [], page: 1, debug: undefined });
    expect(issuesOf(await app.get('/users/7?years=soon'))).toEqual(['invalid_type at years.0']);
  });

  it('reads one key of a body in any encoding, as a request', async () => {
    await start(app);
    const expected = [Object.assign(new User(), { name: 'Ada', active: true }), new Date('2024-02-29')];
    await app.post('/pair', { user: { id: 1, name: 'Ada' }, at: '2024-02-29' });
    expect(got).toEqual(expected);
    got = undefined;
    await app.post('/pair', '<r><user><name>Ada</name></user><at>2024-02-29</at></r>', { 'content-type': 'text/xml' });
    expect(got).toEqual(expected);
    expect(issuesOf(await app.post('/pair', { user: { name: 'Ada' } }))).toEqual(['missing at at']);
  });

  it("finds unknown keys inside a key's value, and not beside it", async () => {
    await start(app, strict);
    const body = { user: { name: 'Ada', x: 1 }, at: '2024-02-29', y: 1 };
    expect(issuesOf(await app.post('/pair', body))).toEqual(['unknown_key at user.x']);
  });

  it('reads one key as a merge patch', async () => {
    await start(app);
    await app.send('PATCH', '/', { changes: { id: 1, name: 'Bo' } });
    expect([got.id, got.name]).toEqual([7, 'Bo']);
    expect(issuesOf(await app.send('PATCH', '/', { changes: { name: 1 } }))).toEqual(['invalid_type at changes.name']);
    expect(issuesOf(await app.send('PATCH', '/', { name: 'Bo' }))).toEqual(['missing at changes']);
  });

  it('does not start with a key and a mapper', async () => {
    // prettier-ignore
    @Controller()
    class Mapped {
      @Post() create(@Deserialize(SerializerFactory().mapper(User), { key: 'user' }) user) { got = user; }
    }
    await expectAsync(app.start({ imports: [rootModule()], controllers: [Mapped] })).toBeRejectedWithError(
      /Mapped.create reads one key through a mapper/,
    );
  });
});

describeApp('exceptionFactory', null, (app) => {
  const exceptionFactory = ({ issues }, execution) =>
    new UnprocessableEntityException({
      codes: issues.map(({ code }) => code),
      at: `${execution.getClass().name}.${execution.getHandler().name}`,
      method: execution.switchToHttp().getRequest().method,
    });

  it('answers all bad input in place of the 400', async () => {
    await start(app, { exceptionFactory, context: viewerByHeaders });
    for (const [code, handler, method, path, body, headers] of [
      ['invalid_type', 'short', 'POST', '/short', { name: 1 }],
      ['syntax', 'short', 'POST', '/short', '{'],
      ['missing', 'short', 'POST', '/short', ''],
      ['invalid_value', 'short', 'POST', '/short', {}, { 'x-version': 'new' }],
      ['invalid_type', 'keys', 'GET', '/users/me'],
      ['invalid_type', 'patch', 'PATCH', '/', { changes: { name: 1 } }],
    ] as const) {
      const answer = await app.send(method, path, body, headers);
      expect([answer.status, answer.type, answer.body]).toEqual([
        422,
        'application/json',
        { codes: [code], at: `Inputs.${handler}`, method },
      ]);
    }
    expect((await app.post('/short', 'a', { 'content-type': 'text/plain' })).status).toBe(415);
  });

  it('leaves the 400 where it gives nothing', async () => {
    await start(app, { exceptionFactory: () => undefined });
    expect(issuesOf(await app.post('/short', {}))).toEqual(['missing at name']);
  });
});

describe('The decorator of a parameter', () => {
  it('refuses a key that is no name, optional without one, and a pipe that is none', () => {
    const decorate =
      (...args) =>
      () =>
        Deserialize(User, ...args)(Inputs.prototype, 'short', 0);
    expect(decorate({ key: '' })).toThrowError(/Inputs.short needs a name for its key/);
    expect(decorate({ optional: true })).toThrowError(/has optional, but no key/);
    expect(decorate({}, undefined)).toThrowError(/takes only pipes after its options/);
  });
});
