import { defineModel, Exclude, Field, mapOf, recordOf, Serializable, SerializationError } from 'wireform';
import { describeOnBothEngines, issuesOf } from '../../test/testing/engines.js';
import { modelOf } from '../../test/testing/models.js';

class Prefs {
  @Field(String) theme = 'light';
  @Field(Number) size = 12;
}

describeOnBothEngines('what a patch is applied to', (registry) => {
  const serializer = registry();
  const patchField = (field, value, data) =>
    serializer.mapper(modelOf({ value: field })).patch({ value }, { value: data }).value;

  it("is replaced through its parent's setter if it is plain data, at any depth", () => {
    const stored = { desk: { theme: 'light', size: 12, undeclared: true } };
    const set = jasmine.createSpy('set');
    const row = Object.defineProperty({}, 'value', { get: () => stored, set });
    for (const type of [modelOf({ desk: Prefs }), recordOf(Prefs), Object]) {
      serializer.mapper(modelOf({ value: type })).patch(row, { value: { desk: { theme: 'dark' } } });
      expect(set.calls.mostRecent().args).toEqual([{ desk: { theme: 'dark', size: 12, undeclared: true } }]);
    }
    expect([set.calls.count(), stored.desk.theme]).toEqual([3, 'light']);
  });

  it('is refused if it is another kind of container than declared, unless it is empty', () => {
    const entries = { a: 1, b: 2 };
    class Bag {
      b = 2;
    }
    for (const [type, current] of [
      [Object, new Map(Object.entries(entries))],
      [Object, new Prefs()],
      [recordOf(Number), new Map(Object.entries(entries))],
      [recordOf(Number), new Bag()],
      [mapOf(String, Number), entries],
    ]) {
      expect(issuesOf(() => patchField(type, current, { a: 5 }))).toEqual(['value: unsupported']);
    }
    expect(patchField(recordOf(Number), [], { a: 5 })).toEqual({ a: 5 });
    expect(patchField(Object, new Date(0), { a: 5 })).toEqual({ a: 5 });
  });

  it("is not a library's own collection that a list would replace", () => {
    class Collection {
      *[Symbol.iterator]() {}
    }
    expect(issuesOf(() => patchField([Number], new Collection(), [1]))).toEqual(['value: unsupported']);
  });

  it('may be a record or a map itself', () => {
    for (const type of [Object, recordOf(String)]) {
      const record = { a: 'b', gone: 'x', kept: 'y' };
      expect(serializer.mapper(type).patch(record, { a: 'c', gone: null })).toBe(record);
      expect(record).toEqual({ a: 'c', kept: 'y' });
    }
    const map = new Map(Object.entries({ a: 'b', gone: 'x' }));
    const { patch } = serializer.mapper(mapOf(String, String));
    expect(issuesOf(() => patch(map, { gone: null, a: 1 }))).toEqual(['a: invalid_type']);
    expect(map.size).toBe(2);
    expect([...patch(map, { a: 'c', gone: null })]).toEqual([['a', 'c']]);
  });

  it("keeps what its own class hides from a parent's expose: 'all'", () => {
    @Serializable({ expose: 'all' })
    class Parent {}
    class Child extends Parent {
      @Exclude() isAdmin = false;
      @Field(String, { groups: ['admin'] }) role = 'guest';
    }
    const child = serializer.mapper(Parent).patch(new Child(), { isAdmin: true, role: 'owner', note: 'x' });
    expect({ ...child }).toEqual({ isAdmin: false, role: 'guest', note: 'x' });
  });

  it('is never a default that other instances share', () => {
    class Counted extends Prefs {
      #visits = 0;
      @Field(Number) get visits() {
        return this.#visits;
      }
      set visits(visits) {
        this.#visits = visits;
      }
    }
    const prefs = Object.assign(new Counted(), { size: 14, visits: 3 });
    const mapper = serializer.mapper(
      modelOf({
        prefs: { type: Counted, default: prefs },
        byDesk: { type: mapOf(String, Counted), default: new Map([['a', prefs]]) },
      }),
    );
    const [first, second] = [mapper.deserialize({}), mapper.deserialize({})];
    mapper.patch(first, { prefs: { theme: 'dark' }, byDesk: { a: { theme: 'dark' } } });
    expect([first.prefs.theme, first.prefs.size, first.prefs.visits]).toEqual(['dark', 14, 3]);
    expect([second.prefs.theme, second.byDesk.get('a').theme, prefs.theme]).toEqual(['light', 'light', 'light']);
  });

  describe('with create', () => {
    class Money {
      constructor(
        public amount,
        public currency,
      ) {
        if (amount < 0) throw new SerializationError('Negative.');
        this.currency = currency.toUpperCase();
      }
    }
    defineModel(Money, {
      fields: { amount: Number, currency: String },
      create: ({ amount, currency }) => new Money(amount, currency),
    });

    it('is refused what create refuses', () => {
      const money = new Money(5, 'EUR');
      expect(issuesOf(() => serializer.mapper(Money).patch(money, { amount: -5 }))).toEqual([': custom']);
      expect(issuesOf(() => patchField(Money, money, { amount: -5 }))).toEqual(['value: custom']);
      expect(money).toEqual(new Money(5, 'EUR'));
    });

    it('gets what create makes of the values sent', () => {
      const money = new Money(5, 'EUR');
      expect(patchField(Money, money, { currency: 'nok' })).toBe(money);
      expect(money).toEqual(new Money(5, 'NOK'));
    });
  });
});
