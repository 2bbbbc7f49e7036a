import { mapOf, setOf } from 'wireform';
import { describeOnBothEngines, errorOf, issuesOf } from '../../test/testing/engines.js';
import { modelOf } from '../../test/testing/models.js';

describeOnBothEngines("a field's checks", (registry) => {
  const mapperOf = (field, context) => registry().mapper(modelOf({ value: field }), null, context);
  const codesOf = (field, values, context) =>
    values.map((value) =>
      mapperOf(field, context)
        .salvage({ value })
        .issues.map(({ code }) => code)
        .join(),
    );

  it('fails a value for which a Standard Schema has an empty list of issues', () => {
    const validate = { '~standard': { validate: () => ({ issues: [] }) } };
    expect(codesOf({ type: Number, validate }, [1])).toEqual(['failed_validation']);
  });

  for (const [what, field, values] of [
    ['a number', { type: Number, min: 0, max: 1 }, [-0.1, 0, 1, 1.1]],
    [
      'a bigint',
      { type: BigInt, min: 2n ** 60n, max: 2n ** 60n + 1n },
      [-1n, 0n, 1n, 2n].map((n) => `${2n ** 60n + n}`),
    ],
    [
      'a date',
      { type: Date, min: new Date('2020-01-02'), max: new Date('2020-01-03') },
      [1, 2, 3, 4].map((day) => `2020-01-0${day}`),
    ],
    ['the code points of a string', { type: String, min: 2, max: 3 }, ['😀', 'ab', '😀😀😀', 'abcd']],
    ['the length of an array', { type: [Number], min: 1, max: 2 }, [[], [9], [9, 9], [9, 9, 9]]],
    [
      'the size of a set',
      { type: setOf(Number), min: 2, max: 2 },
      [
        [1, 1],
        [1, 2],
        [1, 2, 2],
        [1, 2, 3],
      ],
    ],
    ['the size of a map', { type: mapOf(String, Number), min: 1, max: 1 }, [{}, { a: 1 }, { b: 1 }, { a: 1, b: 1 }]],
  ]) {
    it(`bound ${what}, inclusively`, () => {
      expect(codesOf(field, values)).toEqual(['too_small', '', '', 'too_big']);
    });
  }

  it('give the same answer each time for a global pattern', () => {
    const mapper = mapperOf({ type: String, pattern: /^a/g });
    expect(['ab', 'ab', 'ba'].map((value) => mapper.tryDeserialize({ value }).isOk())).toEqual([true, true, false]);
  });

  it('report every rule that fails, with its own code and message', () => {
    const validate = [() => false, { test: (text) => text.includes('1'), code: 'digit', message: 'Add a digit.' }];
    const { issues } = errorOf(() =>
      mapperOf({ type: String, min: 8, pattern: /[A-Z]/, validate }).deserialize({ value: 'abc' }),
    );
    expect(issues.map(({ code, message }) => `${code}: ${message}`)).toEqual([
      'too_small: Expected a length of at least 8.',
      'pattern: Expected text that matches /[A-Z]/.',
      'failed_validation: The value is not valid.',
      'digit: Add a digit.',
    ]);
  });

  it('see the converted value, and neither null, a missing value nor one of the wrong type', () => {
    const validate = jasmine.createSpy('validate').and.returnValue(true);
    codesOf({ type: Date, optional: true, nullable: true, validate }, ['1970-01-01', null, undefined, 5]);
    expect(validate.calls.allArgs()).toEqual([[new Date(0)]]);
  });

  it('do not take the promise of an async predicate for a yes', () => {
    expect(codesOf({ type: Number, validate: async () => false }, [1])).toEqual(['promise']);
  });

  it('match a pattern against a URL, and refuse one on a type that holds no text', () => {
    expect(codesOf({ type: URL, pattern: /^https:/ }, ['https://example.com', 'javascript:x'])).toEqual([
      '',
      'pattern',
    ]);
    expect(() => mapperOf({ type: mapOf(String, String), pattern: /a/ }).deserialize({})).toThrowError(
      /is not a string/,
    );
  });

  it('do not take a returned message for a yes', () => {
    expect(() => mapperOf({ type: Number, validate: () => 'Too low.' }).deserialize({ value: 1 })).toThrowError(
      /returned a string/,
    );
  });

  it('are skipped with validate: false, while types are not', () => {
    const field = { type: String, min: 5, pattern: /x/, validate: () => false };
    expect(codesOf(field, ['a', 1], { validate: false })).toEqual(['', 'invalid_type']);
  });

  it('do not run when writing', () => {
    const mapper = mapperOf({ type: Number, max: 1 });
    expect(issuesOf(() => mapper.deserialize(mapper.serialize({ value: 2 })))).toEqual(['value: too_big']);
  });
});
