import { BadRequestException, Controller, Get, Inject, Injectable, Patch, Post, Scope } from '@nestjs/common';
import { REQUEST } from '@nestjs/core';
import { Validate, ValidatorConstraint } from 'class-validator';
import { Field, integer, Serializable, Serializer } from 'wireform';
import { asyncRule, readRows, type AsyncOptions, type BatchInfo } from 'wireform/async';
import { csv } from 'wireform/csv';
import { form } from 'wireform/form';
import { modelOf } from 'wireform/migrate';
import { Answers, Asking, Deserialize, SerializerModule, type AsyncMergePatch } from 'wireform/nestjs';
import { describeApp, issuesOf } from '../testing/app.js';

const skuExists = asyncRule<string>({ code: 'unknown_sku', message: 'No such product.' });
const slugIsFree = asyncRule<string>({ code: 'taken', message: 'This slug is taken.' });

class Line {
  @Field(String, { validate: skuExists }) sku!: string;
  @Field(integer, { optional: true }) count?: number;
}

@Serializable<Page>({ validate: slugIsFree.by((page: Page) => page.slug, { path: 'slug' }) })
class Page {
  @Field(String) slug = 'old';
  @Field(String, { optional: true, validate: skuExists }) sku?: string;
}

let batches: string[][];
let onWait: (signal: AbortSignal) => void;
let page: Page;

@Injectable()
class Products {
  @Answers(skuExists)
  async exist(skus: string[], { signal }: BatchInfo) {
    batches.push(skus);
    if (skus.includes('fail')) throw new BadRequestException('The database is down.');
    if (skus.includes('wait')) await new Promise(() => onWait(signal));
    return skus.map((sku) => sku === 'ink');
  }
}

@Injectable({ scope: Scope.REQUEST })
class Slugs {
  asked: string[] = [];
  constructor(@Inject(REQUEST) private readonly request: { headers: Record<string, string> }) {}

  @Answers(slugIsFree)
  areFree(slugs: string[]) {
    this.asked.push(...slugs);
    return slugs.map((slug) => slug !== this.request.headers['x-tenant']);
  }
}

const peeking = { transform: (patch: { sku?: string }) => (batches.push([`pipe ${patch.sku}`]), patch) };

// prettier-ignore
@Controller()
class Shop {
  constructor(@Inject(Serializer) private readonly serializer: Serializer) {}

  @Post('lines') lines(@Deserialize([Line]) lines: Line[]) { return lines; }
  @Post('line') line(@Deserialize(Line) line: Line) { return line; }
  @Post('part') part(@Deserialize(Line, { partial: true }) line: object) { return line; }
  @Get('query') query(@Deserialize(Line, { from: 'query' }) line: Line) { return line; }
  @Get('params/:sku') params(@Deserialize(Line, { from: 'params' }) line: Line) { return line; }
  @Get('headers') headers(@Deserialize(Line, { from: 'headers' }) line: Line) { return line; }
  @Post('key') key(@Deserialize(Line, { key: 'line' }) line: Line) { return line; }
  @Post('page') add(@Deserialize(Page) added: Page) { return added; }
  @Patch('page') edit(@Deserialize(Page, { patch: true }, peeking) patch: AsyncMergePatch<Page>) { return patch(page); }
  @Patch('careless') careless(@Deserialize(Page, { patch: true }) patch: AsyncMergePatch<Page>) { void patch(page); }

  @Get('import')
  async import(@Asking() options: AsyncOptions) {
    const codes = [];
    for await (const row of readRows(this.serializer.mapper(Line), ['sku\nink\noil\n'], csv(), options))
      codes.push(row.issues.map(({ code }) => code));
    return codes;
  }
}

// prettier-ignore
@Controller()
class Scoped {
  constructor(@Inject(Slugs) private readonly slugs: Slugs) {}
  @Post('scoped') add(@Deserialize(Page) _page: Page) { return this.slugs.asked; }
}

const imports = () => [SerializerModule.forRoot({ encodings: [csv(), form()] })];

describeApp(
  'async rules',
  () => ({ imports: imports(), controllers: [Shop, Scoped], providers: [Products, Slugs] }),
  (app) => {
    beforeEach(() => {
      batches = [];
      page = new Page();
    });

    it('are asked once for a body, and stand among its other issues', async () => {
      const response = await app.post('/lines', [{ sku: 'oil', count: 'x' }, { sku: 'ink' }, { sku: 'oil' }]);
      expect(issuesOf(response)).toEqual(['unknown_sku at 0.sku', 'invalid_type at 0.count', 'unknown_sku at 2.sku']);
      expect(batches).toEqual([['oil', 'ink']]);
    });

    it('are asked for each source and encoding', async () => {
      const formType = { 'content-type': 'application/x-www-form-urlencoded' };
      const sendAll = (sku: string) =>
        Promise.all([
          app.post('/lines', `sku\n${sku}\n`, { 'content-type': 'text/csv' }),
          app.post('/line', `sku=${sku}`, formType),
          app.post('/key', `line[sku]=${sku}`, formType),
          app.post('/key', { line: { sku } }),
          app.post('/part', { sku }),
          app.get(`/query?sku=${sku}`),
          app.get(`/params/${sku}`),
          app.get('/headers', { sku }),
        ]);
      for (const { body } of await sendAll('ink')) expect([body].flat()).toEqual([{ sku: 'ink' }]);
      for (const response of await sendAll('oil')) expect(issuesOf(response).join()).toMatch(/^unknown_sku at \S*sku$/);
    });

    it('get a request-scoped provider for each request, which is that of the handler', async () => {
      expect(issuesOf(await app.post('/page', { slug: 'a' }, { 'x-tenant': 'a' }))).toEqual(['taken at slug']);
      expect((await app.post('/page', { slug: 'a' }, { 'x-tenant': 'b' })).status).toBe(201);
      expect((await app.post('/scoped', { slug: 'a' })).body).toEqual(['a']);
    });

    it('make a patch wait, whose changes a pipe still sees', async () => {
      const refused = await app.send('PATCH', '/page', { slug: 'a', sku: 'ink' }, { 'x-tenant': 'a' });
      expect(issuesOf(refused)).toEqual(['taken at slug']);
      expect(batches[0]).toEqual(['pipe ink']);
      expect(page.slug).toBe('old');
      expect((await app.send('PATCH', '/page', { slug: 'a' })).body).toEqual({ slug: 'a' });
      expect(app.logged).toEqual([]);
    });

    it('log a patch that is not awaited', async () => {
      await app.send('PATCH', '/careless', { sku: 'oil' });
      expect(app.logged.join()).toContain('Shop.careless has a patch with an async rule, and has not awaited it.');
      expect(page.sku).toBeUndefined();
    });

    it('answer 500 if a batch fails, whatever it throws', async () => {
      expect((await app.post('/line', { sku: 'fail' })).status).toBe(500);
      expect((await app.send('PATCH', '/page', { sku: 'fail' })).status).toBe(500);
      expect(app.logged.join()).toContain("Products.exist in AppModule failed to answer 'unknown_sku'.");
    });

    it('abort the signal when the client leaves', async () => {
      const client = new AbortController();
      const waiting = new Promise<AbortSignal>((resolve) => (onWait = resolve));
      fetch(`${app.url}/query?sku=wait`, { signal: client.signal }).catch(() => {});
      const signal = await waiting;
      expect(signal.aborted).toBeFalse();
      client.abort();
      await new Promise((resolve) => signal.addEventListener('abort', resolve));
      await app.get('/query?sku=ink');
      expect(app.logged).toEqual([]);
    });

    it("are answered in a handler's own calls, through @Asking", async () => {
      expect((await app.get('/import')).body).toEqual([[], ['unknown_sku']]);
    });
  },
);

describeApp("class-validator's async validators", null, (app) => {
  @ValidatorConstraint({ async: true })
  class IsFree {
    validate = async (name: string) => name !== 'taken';
  }

  class Account {
    @Validate(IsFree) name!: string;
  }

  // prettier-ignore
  @Controller()
  class Accounts {
    @Post() add(@Deserialize(modelOf(Account)) account: Account) { return account; }
  }

  it('run in an application that has no answers', async () => {
    await app.start({ imports: imports(), controllers: [Accounts] });
    expect((await app.post('/', { name: 'free' })).body).toEqual({ name: 'free' });
    const { status, body } = await app.post('/', { name: 'taken' });
    expect([status, body.issues[0].path]).toEqual([400, ['name']]);
  });
});

describeApp('the start', null, (app) => {
  it('stops at a question without an answer', async () => {
    await expectAsync(app.start({ imports: imports(), controllers: [Shop], providers: [Slugs] })).toBeRejectedWithError(
      /Shop.lines asks 'unknown_sku', which has no answer/,
    );
  });

  it('stops at a question with two answers, and takes an alias for none', async () => {
    class Imported extends Products {}
    const providers = [Products, Slugs, Imported, { provide: 'alias', useExisting: Products }];
    await expectAsync(app.start({ imports: imports(), controllers: [Shop], providers })).toBeRejectedWithError(
      /Shop.lines asks 'unknown_sku', which has 2 answers/,
    );
  });
});
