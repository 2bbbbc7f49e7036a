import { createMapper, defineModel, enumOf, Field, mapOf, nullable, recordOf, setOf, tupleOf, unionOf } from 'wireform';
import { describeOnBothEngines, errorOf, issuesOf } from '../../test/testing/engines.js';
import { ADMIN, Employee, instanceOf, modelOf, User, userRow } from '../../test/testing/models.js';
import { writerOf } from '../../test/testing/serializers.js';

const PUBLIC = { name: 'Ada' };

class Connection {
  password = 'secret';
}

describeOnBothEngines('writing leaks nothing', (registry) => {
  const serializer = registry();

  for (const [wrapper, wrap, expected] of [
    ['a page', (user) => ({ items: [user], total: 1 }), { items: [PUBLIC], total: 1 }],
    ['a Map', (user) => new Map([['a', user]]), { a: PUBLIC }],
    ['a Set', (user) => new Set([user]), [PUBLIC]],
    ['an object without a prototype', (user) => Object.assign(Object.create(null), { user }), { user: PUBLIC }],
    ['a subclass of Array', (user) => class Rows extends Array {}.of(user), [PUBLIC]],
    ['a proxy', (user) => new Proxy(user, {}), PUBLIC],
    ['a field of type Object', (user) => instanceOf(modelOf({ any: Object }), { any: [user] }), { any: [PUBLIC] }],
  ]) {
    it(`filters a user in ${wrapper}`, () => {
      expect(serializer.serialize(wrap(new User()))).toEqual(expected);
      expect(serializer.encode(wrap(new User()))).toBe(JSON.stringify(expected));
    });
  }

  for (const [what, value] of [
    ['a plain row', userRow()],
    ['a spread copy', { ...new User() }],
    ['a subclass', new Employee()],
  ]) {
    it(`writes only the declared type's fields of ${what}, wherever it stands`, () => {
      const mapper = serializer.mapper(
        tupleOf(
          User,
          [User],
          nullable(User),
          setOf(User),
          mapOf(String, User),
          recordOf(User),
          unionOf(String, User),
          modelOf({ user: User }),
        ),
      );
      const values = [
        value,
        [value],
        value,
        new Set([value]),
        new Map([['a', value]]),
        { a: value },
        value,
        { user: value },
      ];
      const expected = [PUBLIC, [PUBLIC], PUBLIC, [PUBLIC], { a: PUBLIC }, { a: PUBLIC }, PUBLIC, { user: PUBLIC }];
      expect(mapper.serialize(values)).toEqual(expected);
      expect(serializer.mapper([User]).encode([value])).toBe('[{"name":"Ada"}]');
    });
  }

  it('writes each item of an undeclared list by its own class', () => {
    expect(serializer.encode([new Employee(), new User()])).toBe('[{"name":"Ada","salary":5000},{"name":"Ada"}]');
  });

  it("does not call a model's or a row's toJSON", () => {
    class Chatty extends User {
      toJSON = () => userRow();
    }
    expect(serializer.encode(new Chatty())).toBe('{"name":"Ada"}');
    expect(serializer.mapper(User).encode({ ...new Chatty() })).toBe('{"name":"Ada"}');
    expect(issuesOf(() => serializer.encode({ toJSON: userRow }))).toEqual(['toJSON: invalid_type']);
  });

  for (const [who, write] of [
    [
      'a serializer',
      (make, context) => registry({ ids: writerOf([Number], make) }).mapper(modelOf({ id: Number }), null, context),
    ],
    [
      'a DataMapper',
      (make, context) =>
        serializer.mapper(modelOf({ id: createMapper({ serialize: make, deserialize: Number }) }), null, context),
    ],
    [
      'afterSerialize',
      (make, context) => serializer.mapper(modelOf({ id: { type: Number, afterSerialize: make } }), null, context),
    ],
  ]) {
    it(`filters a user that ${who} returns, in the current view`, () => {
      const make = () => ({ owners: new Set([new User()]) });
      expect(write(make).serialize({ id: 1 })).toEqual({ id: { owners: [PUBLIC] } });
      expect(write(make, ADMIN).serialize({ id: 1 }).id.owners).toEqual([{ ...PUBLIC, email: 'ada@example.com' }]);
    });

    it(`refuses an undeclared instance that ${who} returns`, () => {
      expect(issuesOf(() => write(() => [new Connection()]).serialize({ id: 1 }))).toEqual(['id.0: unsupported']);
    });
  }

  it('filters a plain row that its serializer hands back', () => {
    const mapper = registry({ users: writerOf([User], (row) => ({ data: row })) }).mapper(User);
    expect(mapper.serialize(userRow())).toEqual({ data: PUBLIC });
  });

  it("filters the plain rows that a list's serializer picks out", () => {
    const firstPage = writerOf([[User]], (rows) => ({ items: rows.slice(0, 1), total: rows.length }));
    expect(registry({ firstPage }).mapper([User]).serialize([userRow(), userRow()])).toEqual({
      items: [PUBLIC],
      total: 2,
    });
  });

  it('refuses an instance of an undeclared class, also where its toJSON gives an object', () => {
    const withJson = new (class Entity {
      toJSON = userRow;
    })();
    const values = [new Connection(), withJson, new Error('secret'), /secret/, new WeakMap()];
    expect(issuesOf(() => serializer.serialize(values))).toEqual(values.map((_, index) => `${index}: unsupported`));
  });

  it('refuses a whole entity in a String field, and says where', () => {
    const mapper = serializer.mapper([modelOf({ author: { type: String, name: 'by' } })]);
    expect(errorOf(() => mapper.encode([{ author: new User() }])).message).toBe(
      '[0].by: Expected a string, but got an instance of User.',
    );
  });
});

describeOnBothEngines('writing a model', (registry) => {
  const serializer = registry();
  const users = serializer.mapper(User);

  it('leaves undefined out, so that a partial select works', () => {
    const mapper = serializer.mapper(modelOf({ a: Number, b: Number, c: Number }));
    expect(mapper.serialize({ a: undefined, b: 2 })).toEqual({ b: 2 });
    expect(mapper.encode({ c: 3, a: 1 })).toBe('{"a":1,"c":3}');
  });

  it('writes nothing for an empty row, and for one with only hidden fields', () => {
    expect([{}, { email: 'x' }, { name: undefined, id: 1 }].map(users.encode)).toEqual(['{}', '{}', '{}']);
  });

  it('refuses the wrong object', () => {
    for (const value of [
      { data: userRow() },
      new Connection(),
      [userRow()],
      new Map([['name', 'Ada']]),
      new Date(0),
      'Ada',
      null,
    ]) {
      expect(issuesOf(() => users.serialize(value))).toEqual([': invalid_type']);
      expect(issuesOf(() => users.encode(value))).toEqual([': invalid_type']);
    }
  });

  it('refuses the wrong object even where a default would be written', () => {
    const mapper = serializer.mapper(modelOf({ size: { type: Number, default: 1, writeDefault: true } }));
    expect(issuesOf(() => mapper.serialize({ other: 1 }))).toEqual([': invalid_type']);
  });

  it('says to await a promise, whatever the type', () => {
    for (const type of [
      User,
      [User],
      String,
      Number,
      Date,
      Object,
      enumOf(['a']),
      setOf(User),
      recordOf(User),
      unionOf(String, User),
    ]) {
      const { issues } = errorOf(() =>
        serializer.mapper(modelOf({ lazy: type })).serialize({ lazy: Promise.resolve() }),
      );
      expect(issues).toEqual([{ code: 'promise', path: ['lazy'], message: jasmine.stringContaining('Await it') }]);
    }
  });

  it('writes an object twice that is referred to twice', () => {
    const Tree = modelOf({ children: [() => Tree] });
    const leaf = instanceOf(Tree, { children: [] });
    const written = serializer.serialize({ tree: instanceOf(Tree, { children: [leaf, leaf] }), leaf });
    expect(written).toEqual({ tree: { children: [{ children: [] }, { children: [] }] }, leaf: { children: [] } });
    expect(written.tree.children[0]).not.toBe(written.tree.children[1]);
  });

  it('refuses a cycle with its path, until the view drops one side', () => {
    class Parent {
      @Field([() => Child]) children = [instanceOf(Child, { parent: this })];
    }
    class Child {
      @Field(() => Parent, { groups: ['up'] }) parent;
    }
    expect(issuesOf(() => serializer.serialize(new Parent(), null, { groups: ['up'] }))).toEqual([
      'children.0.parent: cycle',
    ]);
    expect(serializer.serialize(new Parent())).toEqual({ children: [{}] });
  });

  it('refuses a cycle through wrappers', () => {
    const map = new Map();
    map.set('list', [{ map }]);
    expect(errorOf(() => serializer.serialize(map)).issues.map(({ code }) => code)).toEqual(['cycle']);
  });

  it('shares no container with its source', () => {
    const source = { tags: ['a'], extra: { list: [] } };
    const written = serializer.mapper(modelOf({ tags: [String], extra: Object })).serialize(source);
    expect(written).toEqual(source);
    expect(written.tags).not.toBe(source.tags);
    expect(written.extra.list).not.toBe(source.extra.list);
  });
});

describeOnBothEngines('a model without a name', (registry) => {
  it('is called the model in an issue', () => {
    const { serialize } = registry().mapper(defineModel(class {}, { fields: { id: Number } }));
    expect(() => serialize({ key: 1 })).toThrowError(/at least one property of the model, but/);
    expect(() => serialize(1)).toThrowError(/an object for the model, but/);
  });
});
