import { Body, Controller, Post, Put, Req, UseGuards, Version, VersioningType } from '@nestjs/common';
import { createRequire } from 'node:module';
import { Field } from 'wireform';
import { csv } from 'wireform/csv';
import { form } from 'wireform/form';
import { Deserialize } from 'wireform/nestjs';
import { describeApp, issuesOf } from '../testing/app.js';
import { LEGACY_TYPE, rootModule, User } from '../testing/models.js';

class Transfer {
  @Field(BigInt, { optional: true }) id?: bigint;
  @Field(Number, { optional: true }) amount?: number;
  @Field(User, { optional: true }) payee?: User;
}

let got;

// prettier-ignore
@Controller()
class Inputs {
  @Post('transfer') transfer(@Deserialize(Transfer) transfer: Transfer) { got = transfer; }
  @Put('transfer') sibling(@Body() body) { got = body; }
  @Post('transfer/other') below(@Body() body) { got = body; }
  @Post('users') users(@Deserialize([User]) users: User[]) { got = users; }
  @Post('twice') twice(@Deserialize(User) a: User, @Deserialize(Object) b: unknown) { got = [a.name, b]; }
  @Post('guarded') @UseGuards({ canActivate: () => false }) guarded(@Deserialize(User) user: User) { got = user; }
  @Post('signed') signed(@Deserialize(User) user: User, @Req() request) { got = [user.name, String(request.rawBody)]; }
  @Post('versioned/:id') @Version('2') versioned(@Deserialize(User) user: User) { got = user; }
}

const as = (type: string) => ({ 'content-type': type });
const setup = (more = {}) => ({
  imports: [rootModule({ encodings: [csv(), form()], bodyLimit: 200 })],
  controllers: [Inputs],
  ...more,
});

describeApp('A body', setup, (app, platform) => {
  it('is read in a configured encoding with no set-up', async () => {
    await app.post('/users', 'name,active\nAda,false\n', as('text/csv; charset=UTF-8'));
    expect(got).toEqual([Object.assign(new User(), { name: 'Ada', active: false })]);
  });

  it('has its issues placed in the text', async () => {
    const { body } = await app.post('/users', 'name,active\nAda,maybe\n', as('text/csv'));
    expect(body.issues).toEqual([
      jasmine.objectContaining({ path: [0, 'active'], position: jasmine.objectContaining({ line: 2 }) }),
    ]);
  });

  it('may be a form, which the platform parses first', async () => {
    await app.post('/transfer', 'amount=2&payee[name]=Ada', as('application/x-www-form-urlencoded'));
    expect([got.amount, got.payee.name]).toEqual([2, 'Ada']);
  });

  it('can be read by two parameters', async () => {
    await app.post('/twice', { Name: 'Ada' }, as(LEGACY_TYPE));
    expect(got).toEqual(['Ada', { Name: 'Ada' }]);
  });

  it('is not read before the guards agree', async () => {
    expect((await app.post('/guarded', '{'.repeat(300), as(LEGACY_TYPE))).status).toBe(403);
  });

  for (const type of ['application/json', LEGACY_TYPE]) {
    for (const [fault, path, body, issue] of [
      ['malformed', '/transfer', '{"amount": s3cret', 'syntax at '],
      ['empty', '/signed', '', 'missing at '],
    ]) {
      it(`gets a problem when it is ${fault} ${type}`, async () => {
        const answer = await app.post(path, body, as(type));
        expect([answer.status, answer.type, issuesOf(answer)]).toEqual([400, 'application/problem+json', [issue]]);
        expect(answer.text).not.toContain('s3cret');
      });
    }

    it(`gets a 413 when it is too large for ${type}`, async () => {
      const { status, body } = await app.post(
        '/transfer',
        { note: 'a'.repeat(type === LEGACY_TYPE ? 200 : 2 ** 20) },
        as(type),
      );
      expect([status, body.title]).toEqual([413, 'Content Too Large']);
    });
  }

  it('gets a 413 when it grows too large without a declared length', async () => {
    const body = new Blob(['name\n', 'Ada\n'.repeat(100)]).stream();
    const init = { method: 'POST', headers: as('text/csv'), body, duplex: 'half' };
    expect((await fetch(`${app.url}/users`, init)).status).toBe(413);
  });

  it('gets a 400 when there is none', async () => {
    for (const path of ['/signed', '/users'])
      expect(issuesOf(await app.post(path, undefined))).toEqual(['missing at ']);
  });

  for (const type of [undefined, 'application/json', LEGACY_TYPE, 'text/csv', 'text/plain', 'image/png']) {
    it(`is read as {} when there is none and no field is required, under the label ${type}`, async () => {
      got = undefined;
      const { status } = await app.post('/transfer', undefined, type && as(type));
      expect([status, got]).toEqual([201, new Transfer()]);
    });
  }

  for (const headers of [
    as('application/xml'),
    as('text/plain'),
    as('text/csv; charset=klingon'),
    as('application/json; charset=latin1'),
    as('application/x-www-form-urlencoded; charset=iso-8859-1'),
    { ...as('text/csv'), 'content-encoding': 'gzip' },
  ]) {
    it(`gets a 415 with ${JSON.stringify(headers)}`, async () => {
      const { status, type } = await app.post('/users', '[]', headers);
      expect([status, type]).toEqual([415, 'application/problem+json']);
    });
  }

  it('is treated as before on routes without @Deserialize', async () => {
    for (const answer of [await app.send('PUT', '/transfer', '{'), await app.post('/transfer/other', '{')]) {
      expect([answer.type, answer.body.statusCode]).toEqual(['application/json', 400]);
    }
    expect((await app.send('PUT', '/transfer', 'a', as('text/csv'))).status).toBe(platform === 'Fastify' ? 415 : 200);
    expect((await app.post('/nowhere', 'a', as('text/csv'))).status).toBe(404);
  });

  it('keeps a 64-bit integer in a configured media type', async () => {
    await app.post('/transfer', '{"Id":9007199254740993}', as(LEGACY_TYPE));
    expect(got.id).toBe(9007199254740993n);
  });

  it('keeps a 64-bit integer in plain JSON, and never rounds one', async () => {
    await app.post('/transfer', '{"id":9007199254740993,"amount":6.02e23}');
    expect([got.id, got.amount]).toEqual([9007199254740993n, 6.02e23]);
    expect(issuesOf(await app.post('/transfer', '{"amount":-9007199254740993}'))).toEqual(['imprecise at amount']);
    expect((await app.post('/transfer', '{"id":4503599627370497.5}')).status).toBe(400);
  });

  it('names the option that keeps such an integer in plain JSON that is over bodyLimit', async () => {
    const answer = await app.post('/transfer', `{"id":9007199254740993${' '.repeat(200)}}`);
    expect([issuesOf(answer), answer.body.detail]).toEqual([['imprecise at id'], jasmine.stringContaining('rawBody')]);
  });

  for (const label of ['utf8', '"UTF8"', 'us-ascii']) {
    it(`is read as UTF-8 under charset=${label}`, async () => {
      await app.post('/transfer', { payee: { name: 'é' } }, as(`application/json; charset=${label}`));
      expect(got.payee.name).toBe('é');
      await app.post('/transfer', 'payee.name=%C3%A8', as(`application/x-www-form-urlencoded; charset=${label}`));
      expect(got.payee.name).toBe('è');
    });
  }

  it('gets a 400 when it is JSON under the label of a form', async () => {
    for (const json of ['{"amount":1}', '{"payee":{"tags":[1]}}', '[{"amount":1}]', '{ "note": "a=b&c" }']) {
      const answer = await app.post('/transfer', json, as('application/x-www-form-urlencoded'));
      expect(issuesOf(answer)).withContext(json).toEqual(['syntax at ']);
    }
  });

  it('gets a 400 when it is nested without end', async () => {
    expect((await app.post('/users', '['.repeat(40_000) + ']'.repeat(40_000))).status).toBe(400);
  });
});

describeApp('A body in a set-up application', null, (app, platform) => {
  it('keeps a 64-bit integer in plain JSON with rawBody, which the handler still has', async () => {
    await app.start(setup({ options: { rawBody: true } }));
    await app.post('/transfer', '{"id":9007199254740993}');
    expect(got.id).toBe(9007199254740993n);
    await app.post('/signed', '{ "name": "Ada" }');
    expect(got).toEqual(['Ada', '{ "name": "Ada" }']);
  });

  it('is read as middleware has left it, whatever digits it has', async () => {
    const cap = { canActivate: (execution) => !!(execution.switchToHttp().getRequest().body.amount = 100) };
    await app.start(setup({ prepare: (nest) => void nest.useGlobalGuards(cap) }));
    await app.post('/transfer', '{"amount":1234.5678901234567890}');
    expect(got.amount).toBe(100);
    expect(issuesOf(await app.post('/transfer', '{"id":9007199254740993}'))).toEqual(['imprecise at id']);
  });

  if (platform === 'Express') {
    it('keeps every digit behind a parser that has lost its name, as to a minifier', async () => {
      const prepare = (nest) => {
        const parse = createRequire(import.meta.url)('express').json();
        nest.use((request, response, next) => parse(request, response, next));
      };
      await app.start(setup({ options: { bodyParser: false }, prepare }));
      await app.post('/transfer?page=1', '{"id":9007199254740993}');
      expect(got.id).toBe(9007199254740993n);
    });
  }

  it("is read without Nest's parsers", async () => {
    await app.start(setup({ options: { bodyParser: false } }));
    await app.post('/transfer', { amount: 3 });
    expect(got.amount).toBe(3);
  });

  it('is read and refused under a prefix and a version', async () => {
    await app.start(
      setup({
        prepare: (nest) => nest.setGlobalPrefix('api').enableVersioning({ type: VersioningType.HEADER, header: 'v' }),
      }),
    );
    expect((await app.post('/api/versioned/1', { Name: 'Ada' }, { ...as(LEGACY_TYPE), v: '2' })).status).toBe(201);
    expect(issuesOf(await app.post('/api/versioned/1', '{', { v: '2' }))).toEqual(['syntax at ']);
  });
});
