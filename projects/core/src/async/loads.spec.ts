import { Field, integer, mapOf, taggedUnion } from 'wireform';
import { answer, lookup, writeAsync } from 'wireform/async';
import { csv } from 'wireform/csv';
import { select } from 'wireform/select';
import { describeOnBothEngines } from '../../test/testing/engines.js';
import { modelOf, refusalOf } from '../../test/testing/models.js';

const reviewCounts = lookup('reviewCounts');
const makers = lookup('makers');
const countries = lookup('countries');

class Maker {
  @Field(String) name;
  @Field(String, { load: countries.by((maker) => maker.countryId) }) country;
  @Field(String, { groups: ['admin'] }) bank;
}

class Product {
  @Field(integer, { load: reviewCounts.by((product) => product.id) }) reviews;
  @Field(integer) id;
  @Field(Maker, { nullable: true, load: makers.by((product) => product.makerId) }) maker;
  @Field(integer, { groups: ['admin'], load: reviewCounts.by((product) => -product.id) }) complaints;
}

describeOnBothEngines('A loaded field', (registry) => {
  let asked;
  beforeEach(() => (asked = []));
  const answering = (question, replyTo) =>
    answer(question, (keys) => (asked.push([question.name, ...keys]), keys.map(replyTo)));
  const answers = [
    answering(reviewCounts, (id) => (id === 13 ? 'many' : id === 99 ? undefined : id * 10)),
    answering(makers, (id) => ({ name: `M${id}`, countryId: 'no', bank: 'secret' })),
    answering(countries, (id) => id.toUpperCase()),
  ];
  const mapperOf = (type, context = null, options = {}) => registry({}, options).mapper(type, null, context);
  const write = (type, value, ...rest) => writeAsync(mapperOf(type, ...rest), value, { answers });
  const products = () => [1, 2, 3].map((id) => Object.freeze({ id, makerId: id < 3 ? 7 : null }));
  const maker = { name: 'M7', country: 'NO' };

  it('takes one batch for each level, stands in its place, and is written by its type and view', async () => {
    expect(JSON.stringify(await write([Product], products()))).toBe(
      JSON.stringify([
        { reviews: 10, id: 1, maker },
        { reviews: 20, id: 2, maker },
        { reviews: 30, id: 3, maker: null },
      ]),
    );
    expect(asked).toEqual([
      ['reviewCounts', 1, 2, 3],
      ['makers', 7],
      ['countries', 'no'],
    ]);
  });

  it('is not loaded outside the selection, against its `when`, or where the source holds it', async () => {
    const selected = select(mapperOf([Product]), 'id,maker(name)');
    expect((await writeAsync(selected, products(), { answers }))[0]).toEqual({ id: 1, maker: { name: 'M7' } });
    const Shy = modelOf({
      id: Number,
      n: { type: Number, when: ({ id }) => id > 1, load: reviewCounts.by(({ id }) => id) },
    });
    expect(await write([Shy], [{ id: 1 }, { id: 2 }, { id: 3, n: 0 }])).toEqual([
      { id: 1 },
      { id: 2, n: 20 },
      { id: 3, n: 0 },
    ]);
    expect(asked).toEqual([
      ['makers', 7],
      ['reviewCounts', 2],
    ]);
  });

  it('is found in unions, maps, flattened models and untyped values, and under a nested name', async () => {
    const Counted = modelOf({
      id: Number,
      n: { type: Number, name: ['stats', 'n'], load: reviewCounts.by(({ id }) => id) },
    });
    const Shelf = modelOf({
      union: taggedUnion('kind', { counted: Counted }),
      map: mapOf(Number, Counted),
      flat: { type: Counted, flatten: true },
      any: Object,
    });
    const one = { id: 1, stats: { n: 10 } };
    const instances = [1, 1, 1, 99].map((id) => Object.assign(new Counted(), { id }));
    const shelf = {
      union: { kind: 'counted', id: 1 },
      map: new Map([[5, { id: 1 }]]),
      flat: { id: 1 },
      any: instances,
    };
    expect(await write(Shelf, shelf)).toEqual({
      union: { kind: 'counted', ...one },
      map: { 5: one },
      ...one,
      any: [one, one, one, { id: 99 }],
    });
  });

  it('has an issue at its path for a wrong value, and under strict for a missing one', async () => {
    const error = await write(
      [Product],
      [13, 99].map((id) => ({ id, makerId: null })),
      null,
      { strict: true },
    ).catch((error) => error);
    expect(error.issues.map(({ path, code }) => [...path, code])).toEqual([
      [0, 'reviews', 'invalid_type'],
      [1, 'reviews', 'missing'],
    ]);
  });

  it('is not loaded by half a key, nor taken for null where the key was not selected', async () => {
    const load = makers.by(({ tenant, id }) => `${tenant}/${id}`);
    expect(await write(modelOf({ id: Number, maker: { type: Maker, nullable: true, load } }), { id: 1 })).toEqual({
      id: 1,
    });
    expect(asked).toEqual([]);
  });

  it('withholds a field whose guard reads it before it is there', async () => {
    const unlessBanned = (side) => ({ type: String, afterSerialize: (text, hook) => (hook[side].bans ? '***' : text) });
    const User = modelOf({
      id: Number,
      bans: { type: Number, optional: true, load: reviewCounts.by(({ id }) => id) },
      a: { type: String, when: ({ bans }) => !bans },
      b: unlessBanned('instance'),
      c: unlessBanned('plain'),
      d: { type: String, afterSerialize: (text, { plain }) => text + plain.id },
    });
    const row = { id: 1, a: 'a', b: 'b', c: 'c', d: 'd' };
    for (const source of [row, Object.assign(new User(), row)])
      expect(await write(User, source)).toEqual({ id: 1, bans: 10, d: 'd1' });
    expect(await write(User, { ...row, bans: 0 })).toEqual({ ...row, bans: 0, d: 'd1' });
  });

  it('is a column of a table', async () => {
    const text = await writeAsync(select(mapperOf([Product]), 'reviews,id'), products(), { answers, encoding: csv() });
    expect(text.trim().split(/\r?\n/)).toEqual(['reviews,id', '10,1', '20,2', '30,3']);
  });

  it('is refused by name in a synchronous call, unless the source holds it or the context skips it', () => {
    expect(refusalOf(() => mapperOf(Product).serialize({ id: 1 }))).toContain(
      "Product.reviews is loaded from 'reviewCounts'",
    );
    expect(mapperOf(Product).encode({ id: 1, reviews: 5, maker: null })).toBe('{"reviews":5,"id":1,"maker":null}');
    expect(mapperOf(Product, { validate: 'sync' }, { strict: true }).serialize({ id: 1 })).toEqual({ id: 1 });
  });

  it("is refused inside what a user's code gets to see", async () => {
    for (const field of [{ type: Product, afterSerialize: (plain) => plain }, { type: mapperOf(Product) }]) {
      await expectAsync(write(modelOf({ field }), { field: { id: 1 } })).toBeRejectedWithError(/cannot wait/);
    }
  });

  it('cannot be set by a request', () => {
    expect(mapperOf(Product, { request: true }).deserialize({ id: 1, reviews: 5 }).reviews).toBeUndefined();
    expect(mapperOf(Product).deserialize({ id: 1, reviews: 5, maker: null }).reviews).toBe(5);
  });
});
