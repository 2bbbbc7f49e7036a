import { type } from 'arktype';
import { describeOnBothEngines, errorOf, issuesOf } from '../testing/engines.js';
import { modelOf } from '../testing/models.js';

// An ArkType schema is a function too, and what it returns for a bad value is truthy.
describeOnBothEngines('validate with ArkType', (registry) => {
  const mapperOf = (declared, validate) => registry().mapper(modelOf({ value: { type: declared, validate } }));
  const read = (declared, validate, value) => mapperOf(declared, validate).deserialize({ value }).value;

  it('passes a sound value, also one that is falsy, and does not transform it', () => {
    expect(read(String, type('string.email'), 'ada@example.com')).toBe('ada@example.com');
    expect(read(Number, type('number >= 0'), 0)).toBe(0);
    expect(read(String, type('string.trim'), ' Ada ')).toBe(' Ada ');
  });

  it('refuses a bad value, alone, in a list of rules and in a patch', () => {
    const email = type('string.email');
    expect(issuesOf(() => read(String, email, 'ada'))).toEqual(['value: failed_validation']);
    expect(issuesOf(() => read(String, [() => true, email], 'ada'))).toEqual(['value: failed_validation']);
    expect(issuesOf(() => mapperOf(String, email).patch({}, { value: 'ada' }))).toEqual(['value: failed_validation']);
  });

  it("puts the schema's path below the field's", () => {
    const { issues } = errorOf(() => read(Object, type({ sizes: 'number[]' }), { sizes: [1, 'x'] }));
    expect(issues.map(({ path }) => path)).toEqual([['value', 'sizes', 1]]);
  });

  it('keeps the input out of its messages', () => {
    expect(errorOf(() => read(String, type('string.email'), 'hunter2')).message).not.toContain('hunter2');
    expect(errorOf(() => read(Number, type('number < 10'), 4711)).message).not.toContain('4711');
    expect(errorOf(() => read(Object, type({ pin: "'a' | 'b'" }), { pin: 'hunter2' })).message).not.toContain(
      'hunter2',
    );
  });
});
