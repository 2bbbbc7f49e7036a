// Plain rows from a real PostgreSQL, which scripts/check-database.js starts and names in the environment.
import { count, eq, inArray, sql } from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/node-postgres';
import { integer as int, jsonb, pgTable, text } from 'drizzle-orm/pg-core';
import { Field, integer, Serializable, SerializerFactory, taggedUnion } from 'wireform';
import { answer, asyncRule, lookup, patchAsync, readRows, writeAsync } from 'wireform/async';
import { csv } from 'wireform/csv';
import { select } from 'wireform/select';

const countries = pgTable('countries', { code: text().primaryKey(), name: text() });
const makers = pgTable('makers', { id: int().primaryKey(), country: text(), iban: text() });
const reviews = pgTable('reviews', { product: int() });
const products = pgTable('products', {
  id: int().primaryKey(),
  sku: text(),
  maker: int(),
  owner: int(),
  cost: int(),
  offer: jsonb(),
});

const SCHEMA = `
  create table countries as select 'c' || n as code, 'Country ' || n as name from generate_series(0, 4) n;
  create table makers as select n as id, 'c' || n % 5 as country, 'secret' as iban from generate_series(0, 19) n;
  create table reviews as select n % 100 + 1 as product from generate_series(0, 299) n;
  create table products as
    select n as id, 'sku' || n as sku, n % 20 as maker, n % 2 as owner, n * 10 as cost, null::jsonb as offer
    from generate_series(1, 100) n;`;

const reviewCounts = lookup('reviewCounts');
const makersById = lookup('makers');
const countryNames = lookup('countries');
const skuExists = asyncRule({ code: 'unknown_sku', message: 'No such product.' });
const skuIsFree = asyncRule({ code: 'taken', message: 'This SKU is taken.' });

class Maker {
  @Field(integer) id;
  @Field(String, { groups: ['admin'] }) iban;
  @Field(String, { load: countryNames.by((maker) => maker.country) }) countryName;
}

class Discount {
  @Field(integer) percent;
}

@Serializable({
  grants: { owner: { row: (product) => product.owner, viewer: (viewer) => viewer.userId } },
  validate: skuIsFree.by(({ id, sku }) => ({ id, sku }), { path: 'sku' }),
})
class Product {
  @Field(integer, { only: 'response' }) id;
  @Field(String) sku;
  @Field(integer, { groups: ['owner'] }) cost;
  @Field(taggedUnion('kind', { discount: Discount }), { nullable: true }) offer;
  @Field(integer, { load: reviewCounts.by((product) => product.id) }) reviews;
  @Field(Maker, { load: makersById.by((product) => product.maker) }) madeBy;
}

class Line {
  @Field(String, { validate: skuExists }) sku;
  @Field(integer, { min: 1 }) count;
}

describe('With PostgreSQL and Drizzle,', () => {
  let queries = 0;
  const db = drizzle({ connection: {}, logger: { logQuery: () => queries++ } });
  const serializer = SerializerFactory({}, { strict: true });
  const asOwner = (type) => serializer.mapper(type, null, { userId: 1 });

  const mapOf = async (query, key, valueOf) => new Map((await query).map((row) => [row[key], valueOf(row)]));
  const withSkus = (skus) => db.select().from(products).where(inArray(products.sku, skus));
  const answers = [
    answer(reviewCounts, (ids) => {
      const counts = db.select({ id: reviews.product, n: count() }).from(reviews);
      return mapOf(counts.where(inArray(reviews.product, ids)).groupBy(reviews.product), 'id', ({ n }) => n);
    }),
    answer(makersById, (ids) => mapOf(db.select().from(makers).where(inArray(makers.id, ids)), 'id', (maker) => maker)),
    answer(countryNames, (codes) =>
      mapOf(db.select().from(countries).where(inArray(countries.code, codes)), 'code', ({ name }) => name),
    ),
    answer(skuExists, (skus) => mapOf(withSkus(skus), 'sku', () => true)),
    answer(skuIsFree, async (wanted) => {
      const holders = await mapOf(withSkus(wanted.map(({ sku }) => sku)), 'sku', ({ id }) => id);
      return wanted.map(({ id, sku }) => (holders.get(sku) ?? id) === id);
    }),
  ];

  let all;
  const load = async (id) => (await db.select().from(products).where(eq(products.id, id)))[0];

  beforeAll(async () => {
    await db.execute(sql.raw(SCHEMA));
    all = await db.select().from(products).orderBy(products.id);
  });
  beforeEach(() => (queries = 0));
  afterAll(() => db.$client.end());

  it('a list of 100 with two loaded fields and a nested one takes three queries', async () => {
    const written = await writeAsync(asOwner([Product]), all, { answers });
    expect([written.length, queries]).toEqual([100, 3]);
    expect(written.slice(0, 2)).toEqual([
      { id: 1, sku: 'sku1', cost: 10, offer: null, reviews: 3, madeBy: { id: 1, countryName: 'Country 1' } },
      { id: 2, sku: 'sku2', offer: null, reviews: 3, madeBy: { id: 2, countryName: 'Country 2' } },
    ]);
  });

  it('a selection takes only the queries that it needs, and a row without its owner grants nothing', async () => {
    const some = await db.select({ id: products.id, cost: products.cost }).from(products).orderBy(products.id);
    const [first] = await writeAsync(select(asOwner([Product]), 'id,cost,reviews'), some, { answers });
    expect([first, queries]).toEqual([{ id: 1, reviews: 3 }, 2]);
  });

  it('a patch is refused a taken value, sets only what is granted, and is stored whole', async () => {
    const patch = async (id, data) => patchAsync(asOwner(Product), await load(id), data, { answers });
    const { issues } = await patch(51, { sku: 'sku52' }).catch((error) => error);
    expect(issues).toEqual([{ code: 'taken', path: ['sku'], message: 'This SKU is taken.' }]);

    const offer = { kind: 'discount', percent: 5 };
    for (const id of [51, 52])
      await db
        .update(products)
        .set(await patch(id, { cost: 1, offer }))
        .where(eq(products.id, id));
    expect([await load(51), await load(52)].map((row) => [row.cost, row.offer])).toEqual([
      [1, offer],
      [520, offer],
    ]);
  });

  it('an import of 50,000 lines takes fifty queries, and reports each bad line', async () => {
    function* file() {
      yield 'sku,count\n';
      for (let line = 2; line <= 50_001; line++) yield line % 5000 ? `sku${(line % 100) + 1},1\n` : 'nothing,0\n';
    }
    const bad = [];
    let good = 0;
    for await (const { value, issues, line } of readRows(serializer.mapper(Line), file(), csv(), { answers })) {
      if (value) good++;
      else bad.push([line, ...issues.map(({ code }) => code)]);
    }
    expect([good, queries]).toEqual([49_990, 50]);
    expect(bad).toEqual(Array.from({ length: 10 }, (_, index) => [5000 * (index + 1), 'unknown_sku', 'too_small']));
  }, 60_000);
});
