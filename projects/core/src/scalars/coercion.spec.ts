import { enumOf, integer, setOf, unionOf } from 'wireform';
import { describeOnBothEngines, issuesOf } from '../../test/testing/engines.js';
import { modelOf } from '../../test/testing/models.js';

const COERCE = { coerce: true };

describeOnBothEngines('coerce', (registry) => {
  const serializer = registry();

  // prettier-ignore
  const RULES = [
    ['a number', Number, [['20', 20], ['-1.5e3', -1500], ['007', 7], ['0.1', 0.1], [3, 3]],
      ['', ' ', ' 1', '12px', '0x10', '1e999', '1e-999', 'NaN', 'Infinity', '1,5', '1_000', '9007199254740993', true, null, ['1']]],
    ['an integer', integer, [['20', 20], ['-3', -3]], ['1.5', '9007199254740992', '']],
    ['a boolean', Boolean, [['false', false], ['0', false], [0, false], ['TRUE', true], ['1', true], [1, true]],
      ['maybe', 'yes', '', 2, '2', null]],
    ['a string', String, [[20, '20'], ['', ''], ['007', '007']], [true, null, NaN, {}, ['a']]],
    ['an enum', enumOf([1, 'two']), [['1', 1], ['two', 'two']], ['2', 'TWO', ['1']]],
    ['a list', [Number], [['1', [1]], [['1', '2'], [1, 2]]], ['1,2', {}]],
    ['a set', setOf(String), [['a', new Set(['a'])]], [{}]],
    ['a union', unionOf(Number, Boolean), [['1', 1], ['false', false]], ['one']],
    ['a date', Date, [['1970-01-01', new Date(0)]], ['', '0', 0, '2024']],
  ];

  for (const [what, type, accepted, refused] of RULES) {
    const mapper = serializer.mapper(type, null, COERCE);

    it(`reads ${what} where nothing is lost`, () => {
      expect(accepted.map(([data]) => mapper.deserialize(data))).toEqual(accepted.map(([, value]) => value));
    });

    it(`does not guess ${what}`, () => {
      expect(refused.filter((data) => mapper.tryDeserialize(data).isOk())).toEqual([]);
    });
  }

  const Query = modelOf({
    page: { type: Number, optional: true },
    size: { type: Number, default: 20 },
    active: { type: Boolean, optional: true },
    tag: { type: [String], optional: true },
    text: { type: String, optional: true },
  });
  const read = (query) => ({
    ...serializer.deserialize(Object.fromEntries(new URLSearchParams(query)), Query, null, COERCE),
  });

  it('reads a query string', () => {
    expect(read('?active=false&tag=a&page=2')).toEqual({ page: 2, size: 20, active: false, tag: ['a'] });
    expect(issuesOf(() => read('?active=maybe&page=0x10'))).toEqual(['page: invalid_type', 'active: invalid_type']);
  });

  it('takes an empty parameter as absent, unless its type holds text', () => {
    expect(read('?page=&size=&active=&text=')).toEqual({ size: 20, text: '' });
    expect(issuesOf(() => serializer.deserialize({ page: '' }, modelOf({ page: Number }), null, COERCE))).toEqual([
      'page: missing',
    ]);
  });

  it('may be asked for by one field, whose checks see the result', () => {
    const mapper = serializer.mapper(modelOf({ loose: { type: Number, coerce: true, max: 9 }, exact: Number }));
    expect(mapper.deserialize({ loose: '9', exact: 1 }).loose).toBe(9);
    expect(issuesOf(() => mapper.deserialize({ loose: '10', exact: '1' }))).toEqual([
      'loose: too_big',
      'exact: invalid_type',
    ]);
  });
});
