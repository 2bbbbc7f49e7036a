import {
  checked,
  Field,
  integer,
  InvalidArgumentError,
  mapOf,
  recordOf,
  Serializable,
  SerializationError,
} from 'wireform';
import { SerializerAware, setOf, taggedUnion, tupleOf } from 'wireform';
import { answer, asyncRule, patchAsync, readAsync, readRows } from 'wireform/async';
import { csv } from 'wireform/csv';
import { ndjson } from 'wireform/ndjson';
import { describeOnBothEngines } from '../../test/testing/engines.js';
import { modelOf, refusalOf } from '../../test/testing/models.js';

const skuExists = asyncRule({ code: 'unknown_sku', message: 'No such product.' });
const slugIsFree = asyncRule({ code: 'taken', message: 'This slug is taken.' });

class Line {
  @Field(String, { name: 'item', min: 2, validate: skuExists }) sku;
  @Field(integer, { min: 1 }) count;
}

@Serializable({ validate: slugIsFree.by(({ id, slug }) => ({ id, slug }), { path: 'slug' }) })
class Page {
  @Field(integer, { only: 'response', optional: true }) id;
  @Field(String, { name: 'url_slug' }) slug;
  @Field(String, { optional: true, validate: skuExists }) sku;
}

const line = (item, count = 1) => ({ item, count });
const brief = (issues) => issues.map(({ path, code }) => `${path.join('.')}: ${code}`);
const failureOf = (promise) =>
  promise.then(
    () => Promise.reject(new Error('It did not fail.')),
    (error) => error,
  );
const issuesIn = async (promise) => brief((await failureOf(promise)).issues);

describeOnBothEngines('An async rule', (registry) => {
  let batches;
  beforeEach(() => (batches = []));
  const answers = [
    answer(skuExists, async (skus) => (batches.push(skus), skus.map((sku) => !sku.startsWith('bad')))),
    answer(slugIsFree, (pages) => new Map(pages.map((page) => [{ ...page }, page.slug !== 'home' || page.id === 1]))),
  ];
  const read = (type, data, options = {}, serializers = {}) =>
    readAsync(registry(serializers).mapper(type), data, { answers, ...options });

  it('is asked once about the distinct values of a call', async () => {
    const lines = await read([Line], [line('aa'), line('bb'), line('aa')]);
    expect(lines.map((each) => each instanceof Line && each.sku)).toEqual(['aa', 'bb', 'aa']);
    expect(batches).toEqual([['aa', 'bb']]);
  });

  it('has its issue among the others, and is spared a value that failed its own checks', async () => {
    const error = await failureOf(read([Line], [line('bad', 0), line('b'), line('ok'), line('bad')]));
    expect(brief(error.issues)).toEqual([
      '0.item: unknown_sku',
      '0.count: too_small',
      '1.item: too_small',
      '3.item: unknown_sku',
    ]);
    expect(error.issues[0]).toEqual({ code: 'unknown_sku', path: [0, 'item'], message: 'No such product.' });
    expect(batches).toEqual([['bad', 'ok']]);
  });

  it('is located in every container, below hooks that copy, serializers and mappers', async () => {
    class Wrapper extends SerializerAware {
      types = [Line];
      supportsDeserialize = () => true;
      deserialize(data, ...rest) {
        return this._serializer.after(this).deserialize({ ...data }, ...rest);
      }
    }
    const Sku = checked(String, { validate: skuExists });
    const Order = modelOf({
      set: setOf(Sku),
      record: recordOf(Line),
      map: mapOf(Sku, Number),
      tuple: tupleOf(Number, Line),
      union: taggedUnion('kind', { line: Line }),
      copied: { type: [Line], beforeDeserialize: (lines) => structuredClone(lines) },
      mapped: registry().mapper([Line]),
    });
    const orderOf = (sku) => ({
      set: ['ok', sku],
      record: { a: line(sku) },
      map: { [sku]: 1 },
      tuple: [1, line(sku)],
      union: { kind: 'line', ...line(sku) },
      copied: [line(sku)],
      mapped: [line(sku)],
    });
    const paths = ['set.1', 'record.a.item', 'map.bad', 'tuple.1.item', 'union.item', 'copied.0.item', 'mapped.0.item'];
    for (const serializers of [{}, { wrapper: new Wrapper() }]) {
      expect(await issuesIn(read(Order, orderOf('bad'), {}, serializers))).toEqual(
        paths.map((path) => `${path}: unknown_sku`),
      );
      expect((await read(Order, orderOf('good'), {}, serializers)).mapped[0].sku).toBe('good');
    }
  });

  it('lets hooks, rules and create run, each once', async () => {
    const [hook, rule, create] = [(sku) => `${sku}!`, () => true, (fields) => ({ ...fields, made: true })].map((fake) =>
      jasmine.createSpy().and.callFake(fake),
    );
    const Hooked = modelOf(
      { sku: { type: String, validate: skuExists, afterDeserialize: hook } },
      { validate: rule, create },
    );
    expect(await read([Hooked], [{ sku: 'a' }])).toEqual([{ sku: 'a!', made: true }]);
    await failureOf(read(Hooked, { sku: 'bad' }));
    expect([hook, rule, create].map((spy) => spy.calls.count())).toEqual([2, 2, 2]);
  });

  it('asks for a class what `by` gives, and puts its issue at the path', async () => {
    expect(await issuesIn(read([Page], [{ url_slug: 'a' }, { url_slug: 'home' }]))).toEqual(['1.url_slug: taken']);
  });

  it('gets at most a thousand values at a time, and none past the limit or in a list that is too long', async () => {
    const lines = Array.from({ length: 2500 }, (_, index) => line(`sku${index}`));
    await read([Line], lines);
    expect(batches.splice(0).map((batch) => batch.length)).toEqual([1000, 1000, 500]);
    expect(await issuesIn(read([Line], lines, { maxValues: 2000 }))).toEqual(['2000.item: too_big']);
    expect(await issuesIn(read(modelOf({ lines: { type: [Line], max: 10 } }), { lines }))).toEqual(['lines: too_big']);
    expect(batches).toEqual([]);
  });

  it("takes a batch's failure for the program's, and never for a pass", async () => {
    const down = new Error('down');
    const failure = (batch) => failureOf(read(Line, line('aa'), { answers: [answer(skuExists, batch)] }));
    expect(await failure(() => Promise.reject(down))).toBe(down);
    expect(await failure(() => Promise.reject(new SerializationError('no')))).not.toBeInstanceOf(SerializationError);
    for (const replies of [[], [true, true], undefined, new Set(['aa']), [down], ['yes']]) {
      expect(await failure(() => replies)).toBeInstanceOf(InvalidArgumentError);
    }
    expect(brief((await failure(() => new Map())).issues)).toEqual(['item: unknown_sku']);
    expect((await failureOf(read(Line, line('aa'), { answers: [] }))).message).toContain("'unknown_sku' has no answer");
  });

  it('ends with the reason of its signal, also if the batch goes on', async () => {
    const controller = new AbortController();
    const hanging = answer(skuExists, () => new Promise(() => controller.abort('gone')));
    expect(await failureOf(read(Line, line('aa'), { answers: [hanging], signal: controller.signal }))).toBe('gone');
  });

  it('is refused by name in a synchronous call, unless the context skips it', () => {
    const readNow = (context) => registry().deserialize(line('bad'), Line, null, context);
    expect(refusalOf(() => readNow(null))).toContain("Line.sku has the async rule 'unknown_sku'");
    expect(refusalOf(() => registry().deserialize({ url_slug: 'a' }, Page))).toContain(
      "Page has the async rule 'taken'",
    );
    expect([readNow({ validate: 'sync' }).sku, readNow({ validate: false }).sku]).toEqual(['bad', 'bad']);
    expect(registry().deserialize([line('bad')], [registry().mapper(Line)], null, { validate: 'sync' })[0].sku).toBe(
      'bad',
    );
  });

  it('has its place in encoded input', async () => {
    const { issues } = await failureOf(read([Line], 'item,count\nok,1\nbad,1\n', { encoding: csv() }));
    expect(issues.map(({ path, position }) => [path, position.line])).toEqual([[[1, 'item'], 3]]);
  });

  describe('in a patch', () => {
    const patch = (page, data, given = answers) => patchAsync(registry().mapper(Page), page, data, { answers: given });

    it('passes over the row that is changed', async () => {
      expect(await patch({ id: 1, slug: 'a' }, { url_slug: 'home', sku: 'ok' })).toEqual({
        id: 1,
        slug: 'home',
        sku: 'ok',
      });
    });

    it('leaves the object as it was while it waits, and if it fails', async () => {
      const page = { id: 2, slug: 'a' };
      expect(await issuesIn(patch(page, { url_slug: 'home', sku: 'ok' }))).toEqual(['url_slug: taken']);
      expect(await issuesIn(patch(page, { url_slug: 'b', sku: 'bad' }))).toEqual(['sku: unknown_sku']);
      expect(await issuesIn(patch(page, { url_slug: 'home', sku: 'bad' }))).toEqual([
        'sku: unknown_sku',
        'url_slug: taken',
      ]);
      const states = [];
      const looking = answer(slugIsFree, () => (states.push({ ...page }), Promise.reject(new Error('down'))));
      await failureOf(patch(page, { url_slug: 'b' }, [looking]));
      expect([...states, page]).toEqual([
        { id: 2, slug: 'a' },
        { id: 2, slug: 'a' },
      ]);
    });
  });

  describe('in readRows', () => {
    const rowsOf = async (chunks, encoding) => {
      const rows = [];
      for await (const { value, issues, line } of readRows(registry().mapper(Line), chunks, encoding, { answers })) {
        rows.push([line, value?.sku, ...brief(issues)]);
      }
      return rows;
    };

    it('gives every row in order, with its line', async () => {
      expect(await rowsOf(['item,count\n"a\nb",1\nba', 'd,x\nok,2\n'], csv())).toEqual([
        [2, 'a\nb'],
        [4, undefined, 'count: invalid_value', 'item: unknown_sku'],
        [5, 'ok'],
      ]);
      expect(await rowsOf(['{"item":"ok","count":1}\n\n{oops\n'], ndjson())).toEqual([
        [1, 'ok'],
        [3, undefined, ': syntax'],
      ]);
    });

    it('gives a row that cannot be parsed its own line', async () => {
      expect((await rowsOf(['item,count\nok,1\nok,2\n"z,3\nok,4\n'], csv())).map(([line]) => line)).toEqual([2, 3, 4]);
    });

    it('asks once for a window of rows', async () => {
      const lines = Array.from({ length: 2100 }, (_, index) => `sku${index},1\n`);
      expect((await rowsOf(['item,count\n', ...lines], csv())).length).toBe(2100);
      expect(batches.map((batch) => batch.length)).toEqual([1000, 1000, 100]);
    });
  });
});
