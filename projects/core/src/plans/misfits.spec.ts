import { checked, enumOf, integer, isoDate, taggedUnion } from 'wireform';
import { describeOnBothEngines, issuesOf } from '../../test/testing/engines.js';
import { modelOf, refusalOf } from '../../test/testing/models.js';

describeOnBothEngines('an option that does not fit its type', (registry) => {
  const read = (field, value, options) => registry({}, options).deserialize({ value }, modelOf({ value: field })).value;
  const year2030 = new Date('2030-01-01');

  it('is no misfit where a Date bounds a day', () => {
    for (const field of [{ type: isoDate, max: year2030 }, checked(isoDate, { max: year2030 })]) {
      expect(read(field, '2030-01-01')).toBe('2030-01-01');
      expect(issuesOf(() => read(field, '2999-01-01'))).toEqual(['value: too_big']);
    }
    expect(issuesOf(() => read({ type: isoDate, min: year2030 }, '2029-12-31'))).toEqual(['value: too_small']);
  });

  it('is refused where a Date bounds what is no date', () => {
    for (const type of [String, Number, integer, BigInt, [Date]]) {
      expect(refusalOf(() => read({ type, max: year2030 }, 1))).toContain('has a Date for a bound');
    }
  });

  it('is refused where a bound is no number at all', () => {
    for (const max of [NaN, new Date('never')]) {
      expect(refusalOf(() => read({ type: Date, max }, 1))).toContain('as its max');
    }
  });

  it('is refused under strict where a number bounds a date', () => {
    for (const type of [Date, isoDate]) {
      expect(refusalOf(() => read({ type, max: 10 }, '2024-01-01', { strict: true }))).toContain('needs a Date');
    }
  });

  it('is refused where a default is not of the type', () => {
    const misfits = [
      [enumOf(['new', 'done']), 'open'],
      [Number, '5'],
      [integer, 1.5],
      [[String], [1]],
      [Date, '2024-01-01'],
    ];
    for (const [type, value] of misfits) {
      expect(refusalOf(() => read({ type, default: value }, undefined))).toContain('has a default that');
    }
    expect(read({ type: enumOf(['new', 'done']), default: 'new' }, undefined)).toBe('new');
  });

  it("is refused where a flattened field has the key of its union's tag", () => {
    const Member = modelOf({ detail: { type: modelOf({ kind: String }), flatten: true } });
    expect(refusalOf(() => read(taggedUnion('kind', { a: Member }), { kind: 'a' }))).toContain('is also the key of');
  });
});
