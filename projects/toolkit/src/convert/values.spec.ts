import { toConvert, toNumber, toString } from 'wireform/convert';

describe('toConvert', () => {
  it('gives the default, which is null, only for null and undefined', () => {
    expect([toConvert(undefined, { default: 4 }), toConvert(null), toConvert(undefined)]).toEqual([4, null, null]);
    expect([toConvert(3, { default: 4 }), toConvert(3), toConvert(0, { default: 4 })]).toEqual([3, 3, 0]);
  });

  it('builds a converter from a condition and a transformer', () => {
    const toLabel = (data, label = '') =>
      toConvert(data, { condition: (data) => String(data) !== '', transformer: String, default: label });
    expect([toLabel(undefined, 'none'), toLabel(null), toLabel('', 'none')]).toEqual(['none', '', 'none']);
    expect(toLabel(8, 'none')).toBe('8');
  });
});

describe('toString', () => {
  it('gives the text of scalars and of instances that have one', () => {
    const values = [7, '7', 0, false, 7n, new URL('https://example.com')];
    expect(values.map((value) => toString(value, 'none'))).toEqual([
      '7',
      '7',
      '0',
      'false',
      '7',
      'https://example.com/',
    ]);
  });

  it('gives the default, which is empty, for what has no text', () => {
    expect(toString(null)).toBe('');
    for (const value of [undefined, '', {}, { toString: 1 }, Object.create(null), [1], () => 1, Symbol('s')]) {
      expect(toString(value, 'none')).toBe('none');
    }
  });
});

describe('toNumber', () => {
  it('gives numbers, fractions included, from numbers, text and bigints', () => {
    expect([7, '7', 1.5, ' -2.5 ', 0, 7n].map((value) => toNumber(value, 9))).toEqual([7, 7, 1.5, -2.5, 0, 7]);
  });

  it('gives the default, which is 0, where it would have to guess or round', () => {
    expect(toNumber(null)).toBe(0);
    for (const value of [undefined, NaN, Infinity, '', '12px', '0x10', true, [], new Date(), '9007199254740993']) {
      expect(toNumber(value, 9)).toBe(9);
    }
  });
});
