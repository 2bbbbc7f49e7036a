import { AbstractSerializer, enumOf, integer, mapOf, nullable, recordOf, SerializationError } from 'wireform';
import {
  SerializerAware,
  SerializerInterface,
  setOf,
  tupleOf,
  unionOf,
  UnimplementedSerializerMethodError,
} from 'wireform';
import { describeOnBothEngines, errorOf, issuesOf } from '../../test/testing/engines.js';
import { ADMIN, Employee, instanceOf, modelOf, User, userRow } from '../../test/testing/models.js';
import { bitSerializer, readerOf, writerOf } from '../../test/testing/serializers.js';

class Money {
  cents = 250;
}

describeOnBothEngines('the order of asking', (registry) => {
  const saying = (word) => writerOf([String], () => word);

  it('lets the first claim win, and asks no one after it', () => {
    const second = saying('second');
    spyOn(second, 'supportsSerialize');
    expect(registry({ no: new AbstractSerializer(), first: saying('first'), second }).serialize('x')).toBe('first');
    expect(second.supportsSerialize).not.toHaveBeenCalled();
  });

  it('hands NaN to no serializer that has not claimed it', () => {
    const flags = { supportsSerialize: (data) => typeof data === 'boolean', serialize: (data) => (data ? 1 : 0) };
    const mapper = registry({ flags }).mapper([Number]);
    expect(issuesOf(() => mapper.serialize([1, NaN]))).toEqual(['1: invalid_value']);
  });

  it('keeps insertion order between serializers with and without types', () => {
    const untyped = writerOf(undefined, () => 'untyped');
    expect(registry({ untyped, typed: saying('typed') }).serialize('x')).toBe('untyped');
    expect(registry({ typed: saying('typed'), untyped }).serialize('x')).toBe('typed');
  });

  it('asks again for each value, and the built-in serializers last', () => {
    expect(registry({ bits: bitSerializer() }).deserialize([1, false, 0], [Boolean])).toEqual([true, false, false]);
  });

  it("puts a nested registry's serializers in its place, and not its built-in ones", () => {
    const inner = registry({ bits: bitSerializer() });
    const late = writerOf([Boolean, String], () => 'late');
    expect(registry({ inner, late }).serialize([true, 'x'])).toEqual([1, 'late']);
    expect(registry({ late, inner }).serialize([true, 'x'])).toEqual(['late', 'late']);
    expect(registry({ middle: registry({ inner }) }).deserialize([1], [Boolean])).toEqual([true]);
    expect(inner.serialize('x')).toBe('x');
  });

  it('names the type, the format and the serializers when none matches', () => {
    const serializer = registry({
      First: bitSerializer(),
      Unasked: bitSerializer({ types: [URL] }),
      Second: bitSerializer(),
    });
    expect(errorOf(() => serializer.serialize(new Money())).message).toContain(
      'No serializer can write Money in the default format (asked: First, Second).',
    );
    expect(errorOf(() => serializer.deserialize({}, Money, 'old')).message).toContain(
      "No serializer can read Money in the format 'old' (asked: First, Second).",
    );
  });

  it('says which data suits a composed type', () => {
    const supported = (type) => [null, 1, 'a', []].filter((data) => registry().supportsDeserialize(data, type));
    expect([nullable(Number), unionOf(String, [Date]), tupleOf()].map(supported)).toEqual([[null, 1], ['a', []], [[]]]);
  });

  it('says what it supports', () => {
    const serializer = registry({ bits: bitSerializer({ formats: ['old'] }) });
    const writable = [true, null, 1n, new Date(0), new User(), [1], {}, new Map()];
    expect(writable.filter((value) => !serializer.supportsSerialize(value))).toEqual([]);
    expect([new Money(), () => 1, Symbol(), NaN].filter((value) => serializer.supportsSerialize(value))).toEqual([]);
    expect(serializer.supportsDeserialize(1, 'boolean', 'old')).toBeTrue();
    expect(serializer.supportsDeserialize(1, 'boolean')).toBeFalse();
    expect(serializer.supportsDeserialize({}, User)).toBeTrue();
    expect(serializer.supportsDeserialize([], User)).toBeFalse();
    expect(serializer.supportsDeserialize({}, 'Money')).toBeFalse();
  });
});

describeOnBothEngines('a hand-written serializer', (registry) => {
  for (const Base of [SerializerInterface, SerializerAware, AbstractSerializer]) {
    it(`may go one way on ${Base.name}`, () => {
      const { supportsSerialize, serialize, supportsDeserialize, deserialize } = bitSerializer();
      const writer = registry({ writer: instanceOf(Base, { supportsSerialize, serialize }) });
      const reader = registry({ reader: instanceOf(Base, { supportsDeserialize, deserialize }) });
      expect([writer.serialize(true), writer.deserialize(true, Boolean)]).toEqual([1, true]);
      expect([reader.serialize(true), reader.deserialize(1, Boolean)]).toEqual([true, true]);
    });
  }

  it('is told when it claims what it cannot convert', () => {
    const half = instanceOf(SerializerInterface, { supportsSerialize: () => true });
    expect(() => registry({ half }).serialize(1)).toThrowError(UnimplementedSerializerMethodError);
  });

  it('always gets a string for the class name', () => {
    class Unnamed extends User {}
    const serializer = registry({ echo: readerOf(undefined, (_data, className) => className) });
    const types = [Boolean, String, Number, BigInt, Date, User, () => User, [User], Unnamed, Money, 'Anything'];
    expect(types.map((type) => serializer.deserialize(0, type)).join(' ')).toBe(
      'boolean string number bigint Date User User User[] Unnamed Money Anything',
    );
  });

  for (const [style, declarations] of [
    ['with types', { types: [Boolean] }],
    ['without types', {}],
  ]) {
    it(`applies at every depth ${style}, in its format only`, () => {
      const Lamp = modelOf({ on: Boolean });
      const House = modelOf({
        lamp: Lamp,
        list: [[Boolean]],
        set: setOf(Boolean),
        map: mapOf(String, Boolean),
        record: recordOf(Boolean),
        tuple: tupleOf(Number, Boolean),
        unknown: [nullable(Boolean)],
      });
      const house = instanceOf(House, {
        lamp: instanceOf(Lamp, { on: true }),
        list: [[false]],
        set: new Set([true]),
        map: new Map([['a', true]]),
        record: { a: false },
        tuple: [1, true],
        unknown: [null, true],
      });
      const wire = {
        lamp: { on: 1 },
        list: [[0]],
        set: [1],
        map: { a: 1 },
        record: { a: 0 },
        tuple: [1, 1],
        unknown: [null, 1],
      };
      const serializer = registry({ bits: bitSerializer({ ...declarations, formats: ['old'] }) });

      expect(serializer.serialize(house, 'old')).toEqual(wire);
      expect(serializer.encode(house, 'old')).toBe(JSON.stringify(wire));
      expect(serializer.deserialize(wire, House, 'old')).toEqual(house);
      expect(serializer.serialize({ loose: [new Set([true])] }, 'old')).toEqual({ loose: [[1]] });
      expect(serializer.serialize(house).lamp).toEqual({ on: true });
    });
  }

  it('is asked only about its types and formats', () => {
    const asked = jasmine.createSpy('supportsSerialize');
    const serializer = registry({
      spy: { types: [Number], formats: [null], supportsSerialize: asked, serialize() {} },
    });
    serializer.serialize({ a: 1, b: 'two', c: new User() });
    serializer.serialize({ a: 2 }, 'old');
    expect(asked.calls.allArgs()).toEqual([[1, null]]);
  });

  it('is asked about every value without them', () => {
    const asked = jasmine.createSpy('supportsSerialize');
    const users = [new User()];
    registry({ spy: { supportsSerialize: asked, serialize() {} } }).serialize(users);
    expect(asked.calls.allArgs().map(([value]) => value)).toEqual([users, users[0], 'Ada']);
  });

  it('covers the subclasses of its types, and no namesake', () => {
    const serializer = registry({ users: writerOf([User], () => 'claimed') });
    const namesake = new (modelOf({}, { name: 'User' }))();
    expect(serializer.serialize([new User(), new Employee(), namesake])).toEqual(['claimed', 'claimed', {}]);
  });

  it('may name its types by string, thunk or list', () => {
    for (const type of ['User[]', [User], [() => User], ['User']]) {
      const serializer = registry({ count: writerOf([type], (users) => users.length) });
      expect(serializer.mapper([User]).serialize([userRow()])).toBe(1);
      expect(serializer.mapper([String]).serialize(['a'])).toEqual(['a']);
    }
  });

  it('can hand a model to the registry, in the same format and view', () => {
    const wallet = writerOf([Money], function (money, format, context) {
      return [money.cents, this._serializer.serialize(new User(), format, context)];
    });
    const serializer = registry({ wallet }, { formats: { old: { naming: 'PascalCase' } } });
    expect(serializer.serialize(new Money(), 'old', ADMIN)).toEqual([250, { Name: 'Ada', Email: 'ada@example.com' }]);
  });

  it('does not have its result offered again', () => {
    const serializer = registry({ money: writerOf([Money], () => ({ paid: true })), bits: bitSerializer() });
    expect(serializer.serialize([new Money(), true])).toEqual([{ paid: true }, 1]);
  });

  it('cannot widen an enum or an integer that it reads', () => {
    const serializer = registry({ halve: readerOf([Number], (data) => data / 2) });
    expect(serializer.deserialize(4, enumOf([1, 2]))).toBe(2);
    expect(issuesOf(() => serializer.deserialize([6, 3], tupleOf(enumOf([1, 2]), integer)))).toEqual([
      '0: invalid_value',
      '1: invalid_value',
    ]);
  });

  it('refuses a value at its path by throwing a SerializationError', () => {
    const money = readerOf([Money], () => {
      throw new SerializationError('Not an amount.');
    });
    expect(
      errorOf(() => registry({ money }).deserialize({ prices: [1] }, modelOf({ prices: [Money] }))).issues,
    ).toEqual([{ code: 'custom', path: ['prices', 0], message: 'Not an amount.' }]);
  });

  it('may return neither nothing nor a promise', () => {
    expect(issuesOf(() => registry({ odd: writerOf([Number], () => {}) }).serialize([1]))).toEqual([
      '0: invalid_value',
    ]);
    expect(issuesOf(() => registry({ odd: writerOf([Number], async () => 1) }).serialize([1]))).toEqual(['0: promise']);
  });

  it('is stopped when it calls itself without end', () => {
    const loop = writerOf([Money], function (money) {
      return this._serializer.serialize(money);
    });
    const serializer = registry({ loop });
    expect(issuesOf(() => serializer.serialize(new Money()))).toEqual([': too_deep']);
    expect(serializer.serialize([[1]])).toEqual([[1]]);
  });

  for (const context of [{ groups: ['admin'] }, ['admin'], 'admin', 0, false, () => 1, new Map(), null]) {
    it(`gets the very context, as hooks do: ${Object.prototype.toString.call(context)}`, () => {
      const seen = [];
      const note = (value, info) => (seen.push(info.context), value);
      const hooks = { beforeSerialize: note, afterSerialize: note, beforeDeserialize: note, afterDeserialize: note };
      const serializer = registry({
        write: writerOf([String], (value, _format, context) => note(value, { context })),
        read: readerOf([String], (value, _className, _format, context) => note(value, { context })),
      });
      const Note = modelOf({ text: { type: String, when: note, ...hooks } });
      serializer.deserialize(serializer.serialize(instanceOf(Note, { text: 'a' }), null, context), Note, null, context);
      expect(seen.map((other) => other === context)).toEqual(Array(7).fill(true));
    });
  }

  it('tells two equal contexts apart', () => {
    const serializer = registry({ viewer: writerOf([String], (_value, _format, context) => context.viewer) });
    expect(['a', 'b'].map((viewer) => serializer.serialize('x', null, { viewer }))).toEqual(['a', 'b']);
  });
});
