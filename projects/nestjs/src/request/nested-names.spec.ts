import { Controller, Get, Post, UseGuards } from '@nestjs/common';
import { Field, recordOf, taggedUnion } from 'wireform';
import { form } from 'wireform/form';
import { Deserialize } from 'wireform/nestjs';
import { describeApp, issuesOf } from '../testing/app.js';
import { rootModule } from '../testing/models.js';

class Filter {
  @Field(String, { optional: true }) owner?: string;
  @Field([Number], { optional: true }) years?: number[];
}

class Search {
  @Field([String], { optional: true }) tags?: string[];
  @Field(Filter, { optional: true }) filter?: Filter;
  @Field([Filter], { optional: true }) either?: Filter[];
  @Field(Number, { optional: true, name: 'page[size]' }) size?: number;
  @Field(String, { optional: true, name: 'hub.mode' }) mode?: string;
  @Field(String, { optional: true }) q?: string;
}

class Paged {
  @Field(Number, { name: 'page[size]' }) size!: number;
  @Field(recordOf(String)) page!: Record<string, string>;
}

class Strict {
  @Field(Filter) filter!: Filter;
}

class Cart {
  @Field([Number]) ids!: number[];
  @Field(recordOf(Number), { optional: true }) qty?: Record<string, number>;
  @Field(String, { optional: true }) q?: string;
}

/** As a sanitizer does, it changes the parsed query and body. */
const sanitize = {
  canActivate(execution) {
    const request = execution.switchToHttp().getRequest();
    Object.defineProperty(request, 'query', { value: { ...request.query, q: 'clean' } });
    if (request.body) request.body.q = 'clean';
    return true;
  },
};

class Signup {
  @Field(Filter) filter!: Filter;
  @Field([String]) topics!: string[];
}

let got;

// prettier-ignore
@Controller()
class Searches {
  @Get() query(@Deserialize(Search, { from: 'query' }) search) { got = search; }
  @Post() body(@Deserialize(Search) search) { got = search; }
  @Post('signup') signup(@Deserialize(Signup) signup) { got = signup; }
  @Get('cart') cart(@Deserialize(Cart, { from: 'query' }) cart) { got = cart; }
  @Post('form') form(@Deserialize(Cart) cart) { got = cart; }
  @Get('clean') @UseGuards(sanitize) clean(@Deserialize(Cart, { from: 'query' }) cart) { got = cart; }
  @Post('clean') @UseGuards(sanitize) cleanForm(@Deserialize(Cart) cart) { got = cart; }
  @Get('partial') partial(@Deserialize(Signup, { from: 'query', partial: true }) search) { got = search; }
  @Get('paged') paged(@Deserialize(Paged, { from: 'query' }) paged) { got = paged; }
  @Get('strict') strict(@Deserialize(Strict, { from: 'query' }) strict) { got = strict; }
  @Get('union') union(@Deserialize(taggedUnion('kind', { search: Search }), { from: 'query' }) search) { got = search; }
  @Get('record') record(@Deserialize(recordOf(String), { from: 'query' }) record) { got = record; }
}

const AS_FORM = { 'content-type': 'application/x-www-form-urlencoded' };
const context = (execution) => (execution.getHandler().name === 'strict' ? { unknownKeys: 'error' as const } : {});
const plain = () => JSON.parse(JSON.stringify(got));

for (const parser of ['simple', 'extended']) {
  const setup = () => ({
    imports: [rootModule({ encodings: [form()], context })],
    controllers: [Searches],
    prepare: (nest) => void nest.getHttpAdapter().getInstance().set?.('query parser', parser),
  });

  describeApp(`Nested names, where Express has its ${parser} query parser`, setup, (app) => {
    it('are read from a query and from a form', async () => {
      for (const [text, value] of [
        ['tags[]=a&tags[]=b', { tags: ['a', 'b'] }],
        ['tags%5B%5D=a', { tags: ['a'] }],
        ['tags=a&tags[]=b', { tags: ['a', 'b'] }],
        ['tags[1]=b&tags[0]=a', { tags: ['a', 'b'] }],
        ['filter[owner]=me', { filter: { owner: 'me' } }],
        ['filter.owner=a%26b+c', { filter: { owner: 'a&b c' } }],
        ['filter[owner]=me&filter.years=1&filter.years=2', { filter: { owner: 'me', years: [1, 2] } }],
        ['either[0][owner]=a&either[1][years][]=3', { either: [{ owner: 'a' }, { years: [3] }] }],
        ['either.0.owner=a&filter[owner]=b', { either: [{ owner: 'a' }], filter: { owner: 'b' } }],
        ['page[size]=5&page[other]=1&hub.mode=on', { size: 5, mode: 'on' }],
        ['filter[__proto__][owner]=x&filter[years]=1', { filter: { years: [1] } }],
      ] as const) {
        for (const send of [() => app.get(`/?${text}`), () => app.post('/', text, AS_FORM)]) {
          got = null;
          await send();
          expect(plain()).withContext(text).toEqual(value);
        }
      }
    });

    it('are refused where they do not fit, with the path and no position', async () => {
      expect(issuesOf(await app.get('/?filter[years][]=soon'))).toEqual(['invalid_type at filter.years.0']);
      expect(issuesOf(await app.get('/?q[$ne]=x'))).toEqual(['invalid_type at q']);
      const { body } = await app.get('/?tags.5000=a');
      expect(body.issues).toEqual([{ code: 'too_big', path: ['tags'], message: jasmine.any(String) }]);
    });

    it("are read by the model, whatever the platform's parser guesses of lists", async () => {
      const ids = Array.from({ length: 150 }, (_, id) => id);
      for (const [text, value] of [
        [ids.map((id) => `ids=${id}`).join('&'), { ids }],
        [ids.map((id) => `ids[${id}]=${id}`).join('&'), { ids }],
        ['ids[25]=2&ids[3]=1', { ids: [1, 2] }],
        ['qty[5]=1&qty[7]=2', { ids: [], qty: { 5: 1, 7: 2 } }],
        ['ids=[]', { ids: [] }],
        ['q=[]', { ids: [], q: '[]' }],
      ] as const) {
        for (const send of [() => app.get(`/cart?${text}`), () => app.post('/form', text, AS_FORM)]) {
          got = null;
          await send();
          expect(plain()).withContext(text.slice(0, 20)).toEqual(value);
        }
      }
      expect(issuesOf(await app.get(`/cart?${'ids=1&'.repeat(30)}ids=x`))).toEqual(['invalid_type at ids.30']);
    });

    it('are all read from a query of over a thousand', async () => {
      await app.get(`/cart?${'ids=1&'.repeat(1100)}q=last`);
      expect([got.ids.length, got.q]).toEqual([1100, 'last']);
    });

    it('never undo what middleware has changed', async () => {
      const sends = ['q=dirty&qty[5]=1', `q=dirty${'&ids=1'.repeat(1100)}`].flatMap((text) => [
        () => app.get(`/clean?${text}`),
        () => app.post('/clean', text, AS_FORM),
      ]);
      for (const send of sends) {
        got = null;
        const { status } = await send();
        expect(status < 300 ? got.q : status).toMatch(/^(clean|400|413)$/);
      }
    });

    it('yield to a declared name', async () => {
      await app.get('/paged?page[size]=5&page[after]=x');
      expect(plain()).toEqual({ size: 5, page: { after: 'x' } });
    });

    it('leave alone the names that lead into no field', async () => {
      expect((await app.get('/?utm=1&utm.source=2')).status).toBe(200);
      expect(issuesOf(await app.get('/strict?filter.owner=me&utm.source=2'))).toEqual(['unknown_key at utm.source']);
      await app.get('/record?a.b=1');
      expect(got).toEqual({ 'a.b': '1' });
    });

    it('are read in a partial query, and in the member of a union', async () => {
      await app.get('/partial?filter.owner=me');
      expect(got).toEqual({ filter: { owner: 'me' } });
      await app.get('/union?kind=search&filter.years[]=1');
      expect(got.filter.years).toEqual([1]);
    });

    it('may stand in a form beside a list with no item chosen', async () => {
      await app.post('/signup', 'filter[owner]=me', AS_FORM);
      expect(plain()).toEqual({ filter: { owner: 'me' }, topics: [] });
    });
  });
}
