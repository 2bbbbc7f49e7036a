import {
  generic,
  mapOf,
  nullable,
  recordOf,
  Serializable,
  setOf,
  taggedUnion,
  tupleOf,
  typeParam,
  unionOf,
} from 'wireform';
import { describeOnBothEngines } from '../../test/testing/engines.js';
import { ADMIN, modelOf, refusalOf, User, userRow } from '../../test/testing/models.js';
import { writerOf } from '../../test/testing/serializers.js';

const ADA = { name: 'Ada' };

describeOnBothEngines("a row that passes through a user's code", (registry) => {
  const Post = modelOf({ title: String, author: User });
  const containers = [
    ['a map', mapOf(String, User), 'Map', (row) => new Map([['a', row]]), (map) => [...map.values()]],
    ['a record', recordOf(User), 'Object', (row) => ({ a: row }), Object.values],
    ['a set', setOf(nullable(User)), 'Set', (row) => new Set([row]), (set) => [...set]],
    ['a tuple', tupleOf(Number, User), 'Array', (row) => [1, row], (tuple) => tuple.slice(1)],
    ['a list of lists', [[User]], 'User[][]', (row) => [[row]], (lists) => lists.flat()],
    ['a union', unionOf(String, [User]), 'Union', (row) => [row], (list) => [...list]],
    ['a model', Post, Post, (row) => ({ title: 'Notes', author: row }), (post) => [post.author]],
  ];
  const ways = {
    'as it is': (rows) => rows,
    'through after': (rows, self, ...rest) => rows.map((row) => self._serializer.after(self).serialize(row, ...rest)),
    'through after, in a list': (rows, self, ...rest) =>
      self._serializer.after(self).serialize([{ rows }], ...rest)[0].rows,
    'through after, with no context': (rows, self) => rows.map((row) => self._serializer.after(self).serialize(row)),
    'through the registry': (rows, self, ...rest) => rows.map((row) => self._serializer.serialize(row, ...rest)),
    'as JSON text': (rows, self) => rows.map((row) => JSON.parse(self._serializer.encode(row))),
  };

  for (const [container, type, claimed, wrap, rowsOf] of containers) {
    for (const [way, handOn] of Object.entries(ways)) {
      // `after` takes a list for the claimed list itself, and a record's serializer is asked about any plain object.
      if (way.endsWith('in a list') && container !== 'a map' && container !== 'a set') continue;
      it(`keeps its type when it comes out of ${container} ${way}`, () => {
        const unpacking = writerOf([claimed], function (value, ...rest) {
          return handOn(rowsOf(value), this, ...rest);
        });
        unpacking.supportsSerialize = (value) => container !== 'a record' || 'a' in value;
        expect(registry({ unpacking }).mapper(type).serialize(wrap(userRow()))).toEqual([ADA]);
      });
    }
  }

  it('is written in the view that it is handed on in', () => {
    const serializer = registry({
      entries: writerOf(['Map'], function (map, format) {
        return [...map.values()].map((row) => this._serializer.after(this).serialize(row, format, ADMIN));
      }),
    });
    expect(serializer.mapper(mapOf(String, User)).serialize(new Map([['a', userRow()]]))).toEqual([
      { name: 'Ada', email: 'ada@example.com' },
    ]);
  });

  it('keeps its tag, and the view of a mapper that stands as its type', () => {
    const serializer = registry({ entries: writerOf(['Map'], (map) => [...map]) });
    const write = (type, row) => serializer.mapper(mapOf(String, type)).serialize(new Map([['a', row]]));
    expect(write(taggedUnion('kind', { user: User }), { ...userRow(), kind: 'user' })).toEqual([
      ['a', { kind: 'user', ...ADA }],
    ]);
    expect(write(registry().mapper(User), userRow())).toEqual([['a', ADA]]);
  });

  it('keeps its type when a hook takes it from the instance', () => {
    const Team = modelOf({
      users: { type: [User], afterSerialize: (_, { instance }) => ({ first: instance.users[0] }) },
    });
    expect(
      registry()
        .mapper(Team)
        .serialize({ users: [userRow()] }),
    ).toEqual({ users: { first: ADA } });
  });
});

describeOnBothEngines('a type parameter that a subclass leaves open', (registry) => {
  const Page = modelOf({ items: [typeParam('T')] });
  class OpenPage extends Page {}

  it('refuses a plain row, also in a collection, and says how to bind it', () => {
    for (const item of [userRow(), [userRow()], new Map([[1, userRow()]])]) {
      expect(
        refusalOf(() =>
          registry()
            .mapper(OpenPage)
            .serialize({ items: [item] }),
        ),
      ).toMatch(/^OpenPage.items holds a plain object.*typeArguments/);
    }
  });

  it('writes instances and scalars', () => {
    expect(
      registry()
        .mapper(OpenPage)
        .serialize({ items: [new User(), 1] }),
    ).toEqual({ items: [ADA, 1] });
  });

  it('is bound by typeArguments, which are inherited and may name another parameter', () => {
    @Serializable({ typeArguments: { T: User } })
    class UserPage extends Page {}
    class SortedUserPage extends UserPage {}
    @Serializable({ typeArguments: { T: [typeParam('Cell')] } })
    class Table extends Page {}

    const serializer = registry();
    expect(serializer.mapper(SortedUserPage).serialize({ items: [userRow()] })).toEqual({ items: [ADA] });
    expect(serializer.deserialize({ items: [ADA] }, UserPage).items).toEqual([new User()]);
    expect(serializer.mapper(generic(Table, { Cell: User })).serialize({ items: [[userRow()]] })).toEqual({
      items: [[ADA]],
    });
  });
});
