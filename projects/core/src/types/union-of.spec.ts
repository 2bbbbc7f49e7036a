import { DateFormat, dateMapper, enumOf, nullable, setOf, unionOf } from 'wireform';
import { describeOnBothEngines, errorOf, issuesOf } from '../../test/testing/engines.js';
import { User } from '../../test/testing/models.js';
import { bitSerializer } from '../../test/testing/serializers.js';

describeOnBothEngines('unionOf', (registry) => {
  const serializer = registry();

  it('coerces text to a number beside an enum that does not have it', () => {
    const limits = serializer.mapper([unionOf(Number, enumOf(['all', '0']))], null, { coerce: true });
    expect(limits.deserialize(['5', 'all', '0'])).toEqual([5, 'all', '0']);
    expect(() => limits.deserialize(['none'])).toThrowError(/Expected one of "all"/);
  });

  for (const [what, type, values, wire] of [
    [
      'each JSON kind',
      unionOf(String, Number, Boolean, [User], User),
      ['1', 1, true, [new User()], new User()],
      ['1', 1, true, [{ name: 'Ada' }], { name: 'Ada' }],
    ],
    [
      'types that change kind',
      unionOf(Date, setOf(Number), User),
      [new Date(0), new Set([1])],
      ['1970-01-01T00:00:00.000Z', [1]],
    ],
    ['a bigint and a number', unionOf(BigInt, Number), [1n, 1], ['1', 1]],
    ['a nullable member', unionOf(nullable(Number), enumOf(['auto'])), [null, 1, 'auto'], [null, 1, 'auto']],
    ['a DataMapper', unionOf(dateMapper(DateFormat.UnixSeconds), String), [new Date(1000), 'never'], [1, 'never']],
  ]) {
    it(`tells apart ${what}`, () => {
      const mapper = serializer.mapper([type]);
      expect(mapper.serialize(values)).toEqual(wire);
      expect(mapper.deserialize(wire)).toEqual(values);
    });
  }

  it('lists its kinds for a value of another', () => {
    expect(errorOf(() => serializer.deserialize(null, unionOf(String, User))).message).toBe(
      'Expected string or object, but got null.',
    );
  });

  it("reports the chosen member's own issues", () => {
    expect(issuesOf(() => serializer.deserialize({ name: 1 }, unionOf(String, User)))).toEqual(['name: invalid_type']);
  });

  it('reads back a member that a serializer wrote as another kind', () => {
    const mapper = registry({ bits: bitSerializer({ types: [Boolean] }) }).mapper([unionOf(String, Boolean)]);
    expect(mapper.serialize(['a', true])).toEqual(['a', 1]);
    expect(mapper.deserialize(['a', 1])).toEqual(['a', true]);
  });

  it('finds that member among those that a serializer without types is asked about', () => {
    const mapper = registry({ bits: bitSerializer() }).mapper([unionOf(String, Boolean)]);
    expect(mapper.deserialize(mapper.serialize(['a', true]))).toEqual(['a', true]);
  });

  it('takes the members of a union in it', () => {
    const mapper = registry({ bits: bitSerializer() }).mapper([unionOf(User, unionOf(String, Boolean))]);
    expect(mapper.deserialize(mapper.serialize(['a', true, new User()]))).toEqual(['a', true, new User()]);
  });
});
