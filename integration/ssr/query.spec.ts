import '@angular/compiler';
import { deepStrictEqual } from 'node:assert';
import { Controller, Get } from '@nestjs/common';
import fc from 'fast-check';
import { firstValueFrom } from 'rxjs';
import { enumOf, Field, integer, nullable, recordOf, unionOf } from 'wireform';
import { MappedHttpClient, queryOf } from 'wireform/angular';
import { booleanAs, nullAs } from 'wireform/dialect';
import { Deserialize, SerializerModule } from 'wireform/nestjs';
import { TestApp } from '../../projects/nestjs/src/testing/app.js';
import { applicationInjector } from './testing/injector.js';

class Sort {
  @Field(String, { optional: true }) by?: string;
  @Field(Boolean, { optional: true, nullable: true }) descending?: boolean | null;
}

class Search {
  @Field(String, { name: 'q', optional: true }) text?: string;
  @Field(String, { optional: true, nullable: true }) shelf?: string | null;
  @Field(integer, { name: 'page[size]', optional: true, nullable: true }) pageSize?: number | null;
  @Field(Boolean, { optional: true, nullable: true }) onLoan?: boolean | null;
  @Field(Date, { name: ['due', 'before'], optional: true, nullable: true }) dueBefore?: Date | null;
  @Field(BigInt, { optional: true }) barcode?: bigint;
  @Field([String], { optional: true, nullable: true }) tags?: string[] | null;
  @Field([nullable(Number)], { optional: true }) prices?: (number | null)[];
  @Field(Sort, { optional: true, nullable: true }) sort?: Sort | null;
  @Field([Sort], { optional: true }) thenBy?: Sort[];
  @Field(recordOf(String), { optional: true }) labels?: Record<string, string>;
  @Field(unionOf(integer, enumOf(['all'])), { optional: true }) limit?: number | 'all';
  @Field(unionOf(String, Number), { optional: true }) code?: string | number;
  @Field(nullAs(integer, ''), { optional: true }) floor?: number | null;
  @Field(String, { only: 'response', optional: true }) cursor?: string;
}

const formats = { legacy: { naming: 'PascalCase', types: { boolean: booleanAs('Y', 'N') } } } as const;
const searchOf = (fields: object): Search => Object.assign(new Search(), fields);

const text = fc.oneof(
  fc.constantFrom('', '[]', 'null', '{}', '"', '5', 'a=b&c', '+ %'),
  fc.string({ unit: 'grapheme' }),
);
const optionalFields = (fields) => fc.record(fields, { requiredKeys: [], noNullPrototype: true });
const sort = optionalFields({ by: text, descending: fc.option(fc.boolean()) }).map((it) =>
  Object.assign(new Sort(), it),
);
const searches = optionalFields({
  text,
  shelf: fc.option(text.filter(Boolean)),
  pageSize: fc.option(fc.integer()),
  onLoan: fc.option(fc.boolean()),
  dueBefore: fc.option(fc.date({ noInvalidDate: true })),
  barcode: fc.bigInt(),
  tags: fc.option(fc.array(text, { maxLength: 3 })),
  prices: fc.array(fc.option(fc.double({ noNaN: true, noDefaultInfinity: true })), { maxLength: 3 }),
  sort: fc.option(sort),
  thenBy: fc.array(sort, { maxLength: 2 }),
  labels: fc.dictionary(fc.constantFrom('a', 'b=c', 'd.e', '7', 'ü'), text, { noNullPrototype: true }),
  limit: fc.oneof(fc.integer(), fc.constant('all')),
  floor: fc.option(fc.integer()),
}).map(searchOf);

for (const [platform, parser] of [['Express', 'simple'], ['Express', 'extended'], ['Fastify']] as const) {
  describe(`A model as query parameters, read by Nest on ${platform} ${parser ?? ''}`, () => {
    const app = new TestApp(platform);
    let http: MappedHttpClient;
    let received: Search;

    @Controller()
    class Books {
      @Get('books')
      find(@Deserialize(Search, { from: 'query' }) search: Search) {
        received = search;
      }
      @Get('legacy')
      findAsLegacy(@Deserialize(Search, { from: 'query', format: 'legacy' }) search: Search) {
        received = search;
      }
    }

    beforeAll(async () => {
      http = applicationInjector({ formats, httpFormat: 'legacy' }).get(MappedHttpClient);
      await app.start({
        imports: [SerializerModule.forRoot({ formats })],
        controllers: [Books],
        prepare: (nest) => parser && nest.set('query parser', parser),
      });
    });
    afterAll(() => app.nest.close());

    async function send(params, path = '/books'): Promise<string> {
      const { url } = await firstValueFrom(http.get(app.url + path, Object, { params, observe: 'response' }));
      return decodeURIComponent(new URL(url).search);
    }

    it('arrives as the same value', async () => {
      const arrives = fc.asyncProperty(searches, fc.boolean(), async (search, isLegacy) => {
        await send(queryOf(Search, search, { format: isLegacy ? 'legacy' : null }), isLegacy ? '/legacy' : '/books');
        deepStrictEqual(received, search);
      });
      await expectAsync(fc.assert(arrives, { numRuns: 200 })).toBeResolved();
    }, 60_000);

    it('tells an empty list, null, blank text and nothing apart', async () => {
      const fields = { text: '', shelf: null, tags: null, prices: [], floor: null };
      expect(await send(queryOf(Search, fields))).toBe('?q=&shelf[]=&tags[]=&prices=[]&floor=');
      expect(received).toEqual(searchOf(fields));
    });

    it('refuses a value that would arrive as another', async () => {
      for (const code of [5, '5'])
        await expectAsync(send(queryOf(Search, { code }))).toBeRejectedWithError(/code: A query/);
      await expectAsync(send(queryOf(Search, { shelf: '' }))).toBeRejectedWithError(/read back as null/);
      await send(queryOf(Search, { code: 'A5' }));
      expect(received.code).toBe('A5');
    });

    it('is written by its declaration as a bare instance too, or asks for queryOf', async () => {
      expect(await send(searchOf({ text: 'a b', tags: ['x', 'y'], cursor: 'hidden' }))).toBe('?q=a b&tags=x&tags=y');
      await expectAsync(send(searchOf({ tags: [] }))).toBeRejectedWithError(/Write queryOf/);
    });
  });
}
