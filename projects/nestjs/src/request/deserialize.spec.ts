import { BadRequestException, Body, Catch, Controller, Get, Patch, Post, ValidationPipe } from '@nestjs/common';
import { IsInt } from 'class-validator';
import { Field, InvalidArgumentError, SerializationError } from 'wireform';
import { Deserialize, Serialize } from 'wireform/nestjs';
import type { MergePatch } from 'wireform/nestjs';
import { describeApp, issuesOf } from '../testing/app.js';
import { ada, LEGACY_TYPE, PUBLIC, rootModule, User, viewerByHeaders } from '../testing/models.js';

class Search {
  @Field(Boolean, { optional: true }) active?: boolean;
  @Field(Number, { optional: true }) page?: number;
  @Field([String], { optional: true }) tag?: string[];
  @Field(Date, { optional: true }) since?: Date;
}

class Key {
  @Field(BigInt) id!: bigint;
}

class Counted {
  @IsInt() count!: number;
}

let got;
let stored: User;

// prettier-ignore
@Controller()
class Inputs {
  @Post() create(@Deserialize(User) user: User) { got = user; }
  @Post('many') many(@Deserialize([User]) users: User[]) { got = users; }
  @Post('detail') detail(@Deserialize(User, { groups: ['detail'] }) user: User) { got = user; }
  @Post('fixed') fixed(@Deserialize(User, { format: 'legacy-api' }) user: User) { got = user; }
  @Post('echo') @Serialize(User) echo(@Deserialize(User) user: User) { got = user; return ada(); }
  @Post('validated') validated(@Body() body: Counted) { got = body; }
  @Patch('partial') partial(@Deserialize(User, { partial: true }) changes: Partial<User>) { got = changes; }
  @Patch('patch/:id') @Serialize(User) patch(@Deserialize(User, { patch: true }) patch: MergePatch<User>) { return patch(stored); }
  @Get() search(@Deserialize(Search, { from: 'query' }) search: Search) { got = search; }
  @Post('users/:id') both(@Deserialize(Key, { from: 'params' }) key: Key, @Deserialize(User) user: User) { got = [key.id, user.name]; }
}

const user = (fields) => Object.assign(new User(), { active: true }, fields);
const MERGE_PATCH = { 'content-type': 'application/merge-patch+json' };

describeApp(
  '@Deserialize',
  () => ({ imports: [rootModule()], controllers: [Inputs] }),
  (app) => {
    beforeEach(() => {
      got = undefined;
      stored = ada();
    });

    it('gives an instance with the fields of a request', async () => {
      await app.post('/', { id: 1, name: 'Ada', password: 'p', passwordHash: 'h' });
      expect(got).toEqual(user({ name: 'Ada', password: 'p' }));
    });

    it("reads a grouped field only for the viewer's or the route's groups", async () => {
      const body = { name: 'Ada', email: 'a@example.com', about: 'Counts.' };
      await app.post('/', body);
      expect(got).toEqual(user({ name: 'Ada' }));
      await app.post('/detail', body, { 'x-groups': 'admin' });
      expect(got).toEqual(user({ name: 'Ada', email: 'a@example.com', bio: 'Counts.' }));
    });

    it('changes no prototype and no method', async () => {
      await app.post('/', '{"name":"Ada","greet":1,"constructor":{"name":"x"}}');
      expect([got.greet(), got.constructor]).toEqual(['Hello, Ada', User]);
      await app.post('/', '{"Name":"Bo","__proto__":{"email":"x"}}', { 'content-type': LEGACY_TYPE });
      expect([got.name, Object.getPrototypeOf(got), got.email]).toEqual(['Bo', User.prototype, undefined]);
    });

    it('answers 400 in the form of RFC 9457, with every path and no input', async () => {
      const answer = await app.post('/many', [{ name: 'Ada' }, { active: 's3cret' }]);
      expect([answer.status, answer.type]).toEqual([400, 'application/problem+json']);
      expect(answer.body).toEqual({
        type: 'about:blank',
        title: 'Bad Request',
        status: 400,
        detail: jasmine.stringContaining('[1].name'),
        issues: [
          { code: 'missing', path: [1, 'name'], message: jasmine.any(String) },
          { code: 'invalid_type', path: [1, 'active'], message: jasmine.any(String) },
        ],
      });
      expect(answer.text).not.toContain('s3cret');
      expect([got, app.logged]).toEqual([undefined, []]);
    });

    it('does not coerce a body', async () => {
      expect(issuesOf(await app.post('/', { name: 'Ada', active: 'false' }))).toEqual(['invalid_type at active']);
    });

    for (const type of ['application/json', LEGACY_TYPE]) {
      it(`reads a fixed format from ${type}`, async () => {
        await app.post('/fixed', { Name: 'Ada', Active: 0 }, { 'content-type': type });
        expect(got).toEqual(user({ name: 'Ada', active: false }));
      });
    }

    it('gives only the keys sent, with partial', async () => {
      await app.send('PATCH', '/partial', { name: 'x' }, MERGE_PATCH);
      expect(got).toEqual({ name: 'x' });
    });

    it("applies a merge patch in the viewer's view", async () => {
      stored.badge = 'new';
      const { body } = await app.send('PATCH', '/patch/7', { name: 'x', badge: null, id: 1, email: 'no' }, MERGE_PATCH);
      expect(body).toEqual({ ...PUBLIC, name: 'x' });
      expect(stored.email).toBe('ada@example.com');
    });

    it('applies none of a bad merge patch', async () => {
      const answer = await app.send('PATCH', '/patch/7', { name: 'x', active: 3 });
      expect([answer.status, issuesOf(answer), stored]).toEqual([400, ['invalid_type at active'], ada()]);
    });

    it('takes no merge patch for a whole value', async () => {
      expect((await app.post('/', { name: 'x' }, MERGE_PATCH)).status).toBe(415);
    });

    for (const [query, fields] of [
      ['active=false', { active: false }],
      ['active=0', { active: false }],
      ['page=', {}],
      ['page=20&other=1', { page: 20 }],
      ['tag=a', { tag: ['a'] }],
      ['tag=a&tag=b', { tag: ['a', 'b'] }],
      ['since=2024-02-29', { since: new Date('2024-02-29') }],
    ] as const) {
      it(`coerces ?${query}`, async () => {
        await app.get(`/?${query}`);
        expect(got).toEqual(Object.assign(new Search(), fields));
      });
    }

    for (const query of ['active=maybe', 'page=1e999', 'page=0x10', 'page=1&page=2', 'since=2023-02-30']) {
      it(`refuses ?${query}`, async () => {
        const { status, body } = await app.get(`/?${query}`);
        expect([status, body.issues.map((issue) => issue.path)]).toEqual([400, [[query.split('=')[0]]]]);
      });
    }

    it("reads the path's parameters beside the body", async () => {
      await app.post('/users/9007199254740993', { name: 'Ada' });
      expect(got).toEqual([9007199254740993n, 'Ada']);
      expect(issuesOf(await app.post('/users/me', { name: 'Ada' }))).toEqual(['invalid_value at id']);
    });
  },
);

describeApp('@Deserialize in a set-up application', null, (app) => {
  const start = (options, prepare?) => app.start({ imports: [rootModule(options)], controllers: [Inputs], prepare });

  it("reports a field outside the view under unknownKeys: 'error'", async () => {
    await start({ context: () => ({ unknownKeys: 'error' }) });
    expect(issuesOf(await app.post('/', { name: 'Ada', email: 'x' }))).toEqual(['unknown_key at email']);
  });

  it('lets a viewer see more than they may set', async () => {
    await start({ context: (_, direction) => ({ groups: direction === 'response' ? ['admin'] : [] }) });
    const { body } = await app.post('/echo', { name: 'Ada', email: 'new@example.com' });
    expect([got.email, body.email]).toEqual([undefined, 'ada@example.com']);
  });

  it('asks for one context for all parameters', async () => {
    const context = jasmine.createSpy().and.callFake(viewerByHeaders);
    await start({ context });
    await app.post('/users/1', { name: 'Ada' });
    expect(context).toHaveBeenCalledOnceWith(jasmine.anything(), 'request');
  });

  for (const validateCustomDecorators of [false, true]) {
    it(`coexists with a global ValidationPipe (validateCustomDecorators: ${validateCustomDecorators})`, async () => {
      const options = { whitelist: true, forbidNonWhitelisted: true, transform: true, validateCustomDecorators };
      await start({}, (nest) => nest.useGlobalPipes(new ValidationPipe(options)));
      await app.post('/', { name: 'Ada' });
      expect(got).toEqual(user({ name: 'Ada' }));
      expect((await app.post('/validated', { count: 'x' })).body.message).toEqual(['count must be an integer number']);
    });
  }

  it('refuses through the exception filters, with the error as the cause', async () => {
    @Catch(BadRequestException)
    class Filter {
      catch({ cause }, host) {
        host
          .switchToHttp()
          .getResponse()
          .status(422)
          .send({ isOurs: cause instanceof SerializationError });
      }
    }
    await start({}, (nest) => nest.useGlobalFilters(new Filter()));
    for (const body of ['{}', '{']) {
      expect(await app.post('/', body)).toEqual(
        jasmine.objectContaining({ status: 422, type: 'application/json', body: { isOurs: true } }),
      );
    }
  });
});

describe('@Deserialize', () => {
  it('refuses wrong arguments, naming the place', () => {
    const decorate = (type, options?) => () => Deserialize(type, options)(Inputs.prototype, 'create', 0);
    expect(decorate(undefined)).toThrowError(InvalidArgumentError, /Inputs\.create.*circular import/);
    expect(decorate(User, { from: 'cookies' })).toThrowError(/unknown from/);
    expect(decorate(User, { group: ['a'] })).toThrowError(/unknown option 'group'/);
    expect(decorate(User, { patch: true, partial: true })).toThrowError(/neither partial nor from/);
  });
});
