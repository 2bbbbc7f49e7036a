import { Field, generic, taggedUnion, tupleOf, typeParam } from 'wireform';
import { describeOnBothEngines, issuesOf } from '../../test/testing/engines.js';
import { ADMIN, Employee, instanceOf, modelOf, refusalOf, User, userRow } from '../../test/testing/models.js';
import { bitSerializer, EnvelopeSerializer, readerOf, writerOf } from '../../test/testing/serializers.js';

describeOnBothEngines('after()', (registry) => {
  const wrapping = (...types) => registry({ envelope: new EnvelopeSerializer(types) });

  it('wraps the default in both directions, in the current view', () => {
    const serializer = wrapping(User);
    expect(serializer.serialize(new User(), null, ADMIN)).toEqual({ data: { name: 'Ada', email: 'ada@example.com' } });
    expect(serializer.deserialize({ data: { name: 'Ada', email: 'forged' } }, User)).toEqual(new User());
  });

  it('skips the serializer and all before it, but none after it', () => {
    const serializer = registry({
      outer: new EnvelopeSerializer([User], 'a'),
      inner: new EnvelopeSerializer([User], 'b'),
    });
    expect(serializer.serialize(new User())).toEqual({ a: { b: { name: 'Ada' } } });
  });

  it("writes a row that is put into a list by its declared type, be it plain or of an ORM's class", () => {
    class Document {}
    const listing = writerOf([User], (row) => serializer.after(listing).serialize([row]));
    const serializer = registry({ listing });
    for (const row of [userRow(), Object.assign(new Document(), userRow())]) {
      expect(serializer.mapper(User).serialize(row)).toEqual([{ name: 'Ada' }]);
    }
  });

  it('lets nested values see everyone', () => {
    class Link {
      @Field(Boolean) on = true;
      @Field(() => Link, { optional: true }) next;
    }
    const serializer = registry({ bits: bitSerializer(), envelope: new EnvelopeSerializer([Link]) });
    const chain = instanceOf(Link, { next: new Link() });
    const wire = { data: { on: 1, next: { data: { on: 1 } } } };
    expect(serializer.serialize(chain)).toEqual(wire);
    expect(serializer.deserialize(wire, Link)).toEqual(chain);
  });

  it('keeps the declared type of a plain row, a subclass and a list of rows', () => {
    expect(wrapping(User).mapper([User]).serialize([userRow(), new Employee()])).toEqual([
      { data: { name: 'Ada' } },
      { data: { name: 'Ada' } },
    ]);
    expect(wrapping([User]).mapper([User]).serialize([userRow()])).toEqual({ data: [{ name: 'Ada' }] });
  });

  it('keeps the declared type of a changed copy, also in another format and view', () => {
    const shout = writerOf([User], function (user) {
      return this._serializer.after(this).serialize({ ...user, name: 'ADA' }, 'old', ADMIN);
    });
    const serializer = registry({ shout }, { formats: { old: { naming: 'PascalCase' } } });
    expect(serializer.mapper(User).serialize(userRow())).toEqual({ Name: 'ADA', Email: 'ada@example.com' });
  });

  it('keeps the type arguments of a generic and the members of a union', () => {
    const Box = modelOf({ item: typeParam('T') });
    const Person = taggedUnion('kind', { user: User });
    const serializer = wrapping(Box, Person);
    const wire = { data: { item: { data: { kind: 'user', name: 'Ada' } } } };
    const mapper = serializer.mapper(generic(Box, { T: Person }));
    expect(mapper.serialize({ item: { kind: 'user', ...userRow() } })).toEqual(wire);
    expect(mapper.deserialize(wire).item).toEqual(new User());
  });

  it('works from a registry inside another', () => {
    expect(
      registry({ inner: wrapping(User) })
        .mapper(User)
        .serialize(userRow()),
    ).toEqual({ data: { name: 'Ada' } });
  });

  it('lets a serializer without types wrap every value once', () => {
    expect(registry({ all: new EnvelopeSerializer(undefined) }).serialize([1])).toEqual({ data: [{ data: 1 }] });
  });

  it('reports the issues of the default at their full path', () => {
    const through = readerOf([User], function (...args) {
      return this._serializer.after(this).deserialize(...args);
    });
    expect(issuesOf(() => registry({ through }).deserialize([{}, { name: 1 }], [User]))).toEqual([
      '0.name: missing',
      '1.name: invalid_type',
    ]);
  });

  it('keeps a partial read partial, and a patch a merge', () => {
    const users = wrapping(User).mapper(User, null, ADMIN);
    expect(users.partial().deserialize({ data: { email: 'new' } })).toEqual({ email: 'new' });
    const user = instanceOf(User, { name: 'Lin' });
    expect(users.patch(user, { data: { email: 'new' } })).toEqual(instanceOf(User, { name: 'Lin', email: 'new' }));
  });

  it('keeps the declared type of a copy that is a subclass, and of a shorter list', () => {
    const passing = (type, change) => {
      const changing = writerOf([type], function (value, ...rest) {
        return this._serializer.after(this).serialize(change(value), ...rest);
      });
      return registry({ changing }).mapper(type);
    };
    expect(passing(User, (row) => instanceOf(Employee, row)).serialize(userRow())).toEqual({ name: 'Ada' });
    expect(passing([User], (rows) => rows.slice(1)).serialize([{}, userRow()])).toEqual([{ name: 'Ada' }]);
  });

  it('lets a salvage keep the sound fields of a wrapped value', () => {
    const Pair = modelOf({ a: Number, b: Number });
    const { value, issues } = wrapping(Pair)
      .mapper([Pair])
      .salvage([{ data: { a: 'x', b: 2 } }]);
    expect([{ ...value[0] }, issues.length]).toEqual([{ b: 2 }, 1]);
  });

  it('hands on the text that was sent under coerce', () => {
    const through = readerOf(undefined, function (...args) {
      return this._serializer.after(this).deserialize(...args);
    });
    const mapper = registry({ through, bits: bitSerializer() }).mapper(tupleOf(Object, Number, Boolean), null, {
      coerce: true,
    });
    expect(mapper.deserialize(['0', '0', '0'])).toEqual(['0', 0, false]);
  });

  it('says what the later serializers support', () => {
    const [first, bits] = [new EnvelopeSerializer([Date]), bitSerializer()];
    const serializer = registry({ first, bits });
    expect(serializer.after(first).supportsDeserialize(1, 'boolean')).toBeTrue();
    expect(serializer.after(bits).supportsDeserialize(1, 'boolean')).toBeFalse();
    expect(serializer.after(bits).serialize(true)).toBeTrue();
  });

  it('refuses a serializer from elsewhere', () => {
    expect(refusalOf(() => registry().after(bitSerializer()))).toBe(
      'after() takes a serializer of this registry, as in this._serializer.after(this).',
    );
  });
});
