import { defineModel, Field } from 'wireform';
import { describeOnBothEngines, errorOf, issuesOf } from '../../test/testing/engines.js';
import { modelOf } from '../../test/testing/models.js';

describeOnBothEngines("a field's key", (registry) => {
  const mapperOf = (fields) => registry().mapper(modelOf(fields));

  it('may be the property name of another field', () => {
    const mapper = mapperOf({ title: { type: String, name: 'name' }, name: { type: Number, name: 'title' } });
    expect(mapper.serialize({ title: 'Dr', name: 1 })).toEqual({ name: 'Dr', title: 1 });
    expect({ ...mapper.deserialize({ name: 'Dr', title: 1 }) }).toEqual({ title: 'Dr', name: 1 });
  });

  it('is not replaced by the property name when reading', () => {
    expect(issuesOf(() => mapperOf({ id: { type: Number, name: 'ID' } }).deserialize({ id: 1 }))).toEqual([
      'ID: missing',
    ]);
  });

  it('may be any text', () => {
    for (const name of ['', 'a.b', '0', '"];throw 1;//', '\\\n\u2028${x}`']) {
      const mapper = mapperOf({ first: Number, value: { type: Number, name } });
      expect(mapper.encode({ first: 0, value: 1 })).toBe(JSON.stringify({ first: 0, [name]: 1 }));
      expect(mapper.deserialize({ first: 0, [name]: 1 }).value).toBe(1);
    }
  });

  it('may be a path that fields share', () => {
    const mapper = mapperOf({ lat: { type: Number, name: ['at', 'lat'] }, lon: { type: Number, name: ['at', 'lon'] } });
    expect(mapper.serialize({ lat: 1, lon: 2 })).toEqual({ at: { lat: 1, lon: 2 } });
    expect({ ...mapper.deserialize({ at: { lat: 1, lon: 2 } }) }).toEqual({ lat: 1, lon: 2 });
    expect(mapper.serialize({})).toEqual({});
    expect(issuesOf(() => mapper.deserialize({ at: { lat: 'north' } }))).toEqual([
      'at.lat: invalid_type',
      'at.lon: missing',
    ]);
    expect(issuesOf(() => mapper.deserialize({ at: 'home' }))).toContain('at: invalid_type');
  });

  it('has aliases for reading, which its name beats', () => {
    const mapper = mapperOf({ city: { type: String, aliases: ['town', ['place', 'name']] } });
    const bodies = [{ town: 'a' }, { place: { name: 'b' } }, { town: 'a', city: 'c' }];
    expect(bodies.map(mapper.deserialize).map(mapper.serialize)).toEqual([{ city: 'a' }, { city: 'b' }, { city: 'c' }]);
    expect(issuesOf(() => mapper.deserialize({ town: 1 }))).toEqual(['town: invalid_type']);
  });
});

describeOnBothEngines('a missing or null field', (registry) => {
  const serializer = registry();
  const mapperOf = (options) => serializer.mapper(modelOf({ size: { type: Number, ...options } }));

  for (const [options, whenMissing, whenNull] of [
    [{}, 'missing', 'invalid_type'],
    [{ optional: true }, {}, 'invalid_type'],
    [{ nullable: true }, 'missing', { size: null }],
    [{ optional: true, nullable: true }, {}, { size: null }],
    [{ default: 0 }, { size: 0 }, 'invalid_type'],
    [{ default: 3, nullable: true }, { size: 3 }, { size: null }],
    [{ default: null, nullable: true }, { size: null }, { size: null }],
  ]) {
    it(`are told apart with ${JSON.stringify(options)}`, () => {
      const outcomeOf = (data) => {
        const { value, issues } = mapperOf(options).salvage(data);
        return issues[0]?.code ?? { ...value };
      };
      expect([{}, { size: undefined }, { size: null }].map(outcomeOf)).toEqual([whenMissing, whenMissing, whenNull]);
    });
  }

  it('is written as null only where it is nullable', () => {
    expect(mapperOf({ nullable: true }).encode({ size: null })).toBe('{"size":null}');
    expect(issuesOf(() => mapperOf({ optional: true }).encode({ size: null }))).toEqual(['size: invalid_type']);
  });

  it('keeps its initializer if optional, and is still required if not', () => {
    class Query {
      @Field(Number, { optional: true }) page = 1;
      @Field(Number) size = 20;
    }
    expect(serializer.deserialize({ size: 20 }, Query)).toEqual(new Query());
    expect(issuesOf(() => serializer.deserialize({}, Query))).toEqual(['size: missing']);
  });

  it('gets a default of its own in each instance, from a factory or a literal', () => {
    const List = modelOf({
      made: { type: [String], default: () => [] },
      literal: { type: Object, default: { tags: [] } },
    });
    const [first, second] = serializer.deserialize([{}, {}], [List]);
    first.made.push('x');
    first.literal.tags.push('x');
    expect({ ...second }).toEqual({ made: [], literal: { tags: [] } });
  });

  it('is written as its default only with writeDefault, through its type', () => {
    const options = { type: Date, default: () => new Date(0) };
    expect(mapperOf(options).serialize({})).toEqual({});
    expect(mapperOf({ ...options, writeDefault: true }).serialize({})).toEqual({ size: '1970-01-01T00:00:00.000Z' });
  });
});

describeOnBothEngines("a field's hooks", (registry) => {
  const NAMES = ['beforeDeserialize', 'afterDeserialize', 'beforeSerialize', 'afterSerialize'];
  let calls;
  beforeEach(() => (calls = []));

  function mapperOf(options, context = null) {
    const hooks = NAMES.map((name) => [name, (value) => (calls.push([name, value]), value)]);
    return registry().mapper(modelOf({ at: { type: Date, ...Object.fromEntries(hooks), ...options } }), null, context);
  }
  function namesCalled(options, context) {
    const mapper = mapperOf(options, context);
    mapper.serialize(mapper.deserialize({ at: '1970-01-01' }));
    return calls.splice(0).map(([name]) => name);
  }

  it("run around the type's own conversion", () => {
    mapperOf().serialize(mapperOf().deserialize({ at: '1970-01-01' }));
    expect(calls).toEqual([
      ['beforeDeserialize', '1970-01-01'],
      ['afterDeserialize', new Date(0)],
      ['beforeSerialize', new Date(0)],
      ['afterSerialize', '1970-01-01T00:00:00.000Z'],
    ]);
  });

  it('are told of the instance, the plain object, the format and the context', () => {
    const told = [];
    const hook = (value, info) => (told.push(info), value);
    const mapper = registry().mapper(
      modelOf({ a: { type: Number, afterDeserialize: hook, afterSerialize: hook } }),
      'old',
      7,
    );
    const body = { a: 1 };
    const instance = mapper.deserialize(body);
    const plain = mapper.serialize(instance);
    const [read, written] = told;
    expect([read.instance === instance, read.plain === body, read.format, read.context]).toEqual([
      true,
      true,
      'old',
      7,
    ]);
    expect([written.instance === instance, written.plain === plain, written.format]).toEqual([true, true, 'old']);
  });

  it('are not called for a missing value, even with a default', () => {
    mapperOf({ optional: true }).serialize({});
    mapperOf({ default: () => new Date(0) }).deserialize({});
    expect(calls).toEqual([]);
  });

  it('are called for null', () => {
    mapperOf({ nullable: true }).deserialize({ at: null });
    expect(calls).toEqual([
      ['beforeDeserialize', null],
      ['afterDeserialize', null],
    ]);
  });

  it('do not get a value that failed', () => {
    expect(issuesOf(() => mapperOf().deserialize({ at: 'soon' }))).toEqual(['at: invalid_value']);
    expect(calls).toEqual([['beforeDeserialize', 'soon']]);
  });

  it('are skipped by skipHooks, unless keepHooks names them', () => {
    expect(namesCalled({}, { skipHooks: true })).toEqual([]);
    expect(namesCalled({}, { skipHooks: NAMES.slice(1) })).toEqual(['beforeDeserialize']);
    expect(namesCalled({ keepHooks: true }, { skipHooks: true })).toEqual(NAMES);
    expect(namesCalled({ keepHooks: ['afterSerialize'] }, { skipHooks: true })).toEqual(['afterSerialize']);
  });

  it('have what they throw kept as the cause, and out of the message', () => {
    const error = errorOf(() => mapperOf({ beforeDeserialize: JSON.parse }).deserialize({ at: 'hunter2' }));
    expect(error.message).toBe('at: beforeDeserialize threw an error. See the cause.');
    expect(error.cause).toBeInstanceOf(SyntaxError);
  });

  it('must be synchronous', () => {
    const rejects = () => Promise.reject(new Error('Too late.'));
    expect(issuesOf(() => mapperOf({ afterDeserialize: rejects }).deserialize({ at: '1970-01-01' }))).toEqual([
      'at: promise',
    ]);
  });
});

describeOnBothEngines('a default that can be changed', (registry) => {
  it('is copied for each instance when it is a URL or bytes', () => {
    const fields = {
      url: { type: URL, default: new URL('https://example.com') },
      bytes: { type: Uint8Array, default: Buffer.of(1) },
    };
    const [first, second] = registry().deserialize([{}, {}], [modelOf(fields)]);
    first.url.pathname = '/changed';
    first.bytes[0] = 2;
    expect([second.url.href, second.bytes[0]]).toEqual(['https://example.com/', 1]);
  });
});

describeOnBothEngines('A setter that throws on a value with issues', (registry) => {
  it('leaves those issues their path', () => {
    class Post {
      lowered = [];
      set tags(tags) {
        this.lowered = tags.map((tag) => tag.toLowerCase());
      }
    }
    defineModel(Post, { fields: { tags: [String] } });
    expect(issuesOf(() => registry().deserialize({ tags: ['a', 2] }, Post))).toEqual([
      'tags.1: invalid_type',
      'tags: callback',
    ]);
  });
});
