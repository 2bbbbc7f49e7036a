import { enumOf, integer, mapOf, nullable, recordOf, setOf, tupleOf } from 'wireform';
import { describeOnBothEngines, issuesOf } from '../../test/testing/engines.js';
import { User } from '../../test/testing/models.js';

const EPOCH = '1970-01-01T00:00:00.000Z';

describeOnBothEngines('collections', (registry) => {
  const serializer = registry();
  const reading = (data, type) => issuesOf(() => serializer.deserialize(data, type));
  const writing = (value, type) => issuesOf(() => serializer.mapper(type).serialize(value));

  for (const [what, type, value, wire] of [
    ['nested arrays', [[Date]], [[new Date(0)], []], [[EPOCH], []]],
    ['nullable items', [nullable(User)], [null, new User()], [null, { name: 'Ada' }]],
    ['a set', setOf(BigInt), new Set([2n, 1n]), ['2', '1']],
    ['a tuple', tupleOf(String, nullable(Number), Date), ['a', null, new Date(0)], ['a', null, EPOCH]],
    ['a record', recordOf([User]), { team: [new User()] }, { team: [{ name: 'Ada' }] }],
    [
      'a map by string',
      mapOf(String, Date),
      new Map([
        ['', new Date(0)],
        ['007', new Date(0)],
      ]),
      { '': EPOCH, '007': EPOCH },
    ],
    [
      'a map by number',
      mapOf(Number, Number),
      new Map([
        [-1.5, 1],
        [1e21, 2],
      ]),
      { '-1.5': 1, '1e+21': 2 },
    ],
    ['a map by boolean', mapOf(Boolean, Number), new Map([[false, 1]]), { false: 1 }],
    ['a map by bigint', mapOf(BigInt, Number), new Map([[2n ** 60n, 1]]), { '1152921504606846976': 1 }],
    [
      'a map by enum',
      mapOf(enumOf([1, 'b']), Number),
      new Map([
        [1, 1],
        ['b', 2],
      ]),
      { 1: 1, b: 2 },
    ],
  ]) {
    it(`write ${what} and read the same back`, () => {
      const mapper = serializer.mapper(type);
      expect(mapper.serialize(value)).toEqual(wire);
      expect(mapper.encode(value)).toBe(JSON.stringify(wire));
      expect(mapper.deserialize(wire)).toEqual(value);
    });
  }

  it('key a map by dates', () => {
    const mapper = serializer.mapper(mapOf(Date, Number));
    expect(mapper.serialize(new Map([[new Date(0), 1]]))).toEqual({ [EPOCH]: 1 });
    expect([...mapper.deserialize({ [EPOCH]: 1 })]).toEqual([[new Date(0), 1]]);
  });

  it('report each bad entry at its index or key', () => {
    expect(reading([[1], ['x', 2, null]], [[Number]])).toEqual(['1.0: invalid_type', '1.2: invalid_type']);
    expect(reading([1, 'x'], setOf(Number))).toEqual(['1: invalid_type']);
    expect(reading([1, 'x'], tupleOf(String, Number))).toEqual(['0: invalid_type', '1: invalid_type']);
    expect(reading({ a: 'x' }, recordOf(Number))).toEqual(['a: invalid_type']);
    expect(reading({ 1: '1', a: 1 }, mapOf(integer, Number))).toEqual(['1: invalid_type', 'a: invalid_type']);
  });

  it('take no other container in their place', () => {
    expect([
      ...reading('abc', [String]),
      ...reading({ length: 0 }, [String]),
      ...reading([], recordOf(String)),
      ...reading([['a', 'b']], mapOf(String, String)),
      ...writing(new Set(), [String]),
      ...writing([], setOf(String)),
      ...writing({}, mapOf(String, String)),
      ...writing(new Map(), recordOf(String)),
    ]).toEqual(Array(8).fill(': invalid_type'));
  });

  it('hold a tuple to its length', () => {
    expect(reading([1], tupleOf(Number, Number))).toEqual([': invalid_value']);
    expect(writing([1, 2, 3], tupleOf(Number, Number))).toEqual([': invalid_value']);
  });

  it('do not write a hole as null', () => {
    expect(issuesOf(() => serializer.mapper([nullable(Number)]).encode(Array(1)))).toEqual(['0: invalid_type']);
  });

  it('do not lose one of two keys that mean the same', () => {
    expect(reading({ 1: 'a', '1.0': 'b' }, mapOf(Number, String))).toEqual(['1.0: duplicate_key']);
    expect(reading({ '1970-01-01': 'a', [EPOCH]: 'b' }, mapOf(Date, String))).toEqual([`${EPOCH}: duplicate_key`]);
    expect(
      writing(
        new Map([
          [1, 'a'],
          ['1', 'b'],
        ]),
        Object,
      ),
    ).toEqual([': duplicate_key']);
  });

  it('do not write a model as a key', () => {
    expect(writing(new Map([[new User(), 1]]), Object)).toEqual([': invalid_type']);
  });
});
