import {
  checked,
  email,
  enumOf,
  integer,
  isoDate,
  mapOf,
  nullable,
  recordOf,
  toJsonSchema,
  trimmed,
  uri,
  uuid,
} from 'wireform';
import { csv } from 'wireform/csv';
import { describeOnBothEngines, errorOf, issuesOf } from '../../test/testing/engines.js';
import { modelOf } from '../../test/testing/models.js';

describeOnBothEngines('a type with checks', (registry) => {
  const stars = checked(integer, { min: 1, max: 5 });
  const schemaOf = (type) => {
    const { $schema, ...schema } = toJsonSchema(registry().mapper(type), { io: 'input' });
    return schema;
  };

  it('reports an item, a key or a value at its place', () => {
    expect(issuesOf(() => registry().deserialize([1, 6, 0], [stars]))).toEqual(['1: too_big', '2: too_small']);
    const scores = mapOf(checked(String, { pattern: /^[a-z]+$/ }), stars);
    expect(issuesOf(() => registry().deserialize({ A: 1, b: 9 }, scores))).toEqual(['A: pattern', 'b: too_big']);
    expect(issuesOf(() => registry().deserialize(['a@example.com', 'a'], [email]))).toEqual(['1: invalid_value']);
  });

  it('lets null pass where its type does, and is skipped by validate: false', () => {
    const serializer = registry();
    expect(serializer.deserialize([null], [checked(nullable(integer), { min: 1 })])).toEqual([null]);
    expect(serializer.deserialize([9], [stars], null, { validate: false })).toEqual([9]);
    expect(issuesOf(() => serializer.deserialize([9], [stars]))).toEqual(['0: too_big']);
  });

  it('has a message of its own, and params that hold no input', () => {
    const issueOf = (type, data) => errorOf(() => registry().deserialize(data, type)).issues[0];
    expect(issueOf(checked(String, { min: 3, message: 'Longer, please.' }), 'ab')).toEqual({
      code: 'too_small',
      path: [],
      message: 'Longer, please.',
      params: { limit: 3, measures: 'characters' },
    });
    expect(issueOf(checked(BigInt, { max: 5n }), '6').params).toEqual({ limit: '5', measures: 'value' });
    expect(issueOf(checked([String], { max: 0 }), ['a']).params).toEqual({ limit: 0, measures: 'items' });
    expect(issueOf(enumOf(['a']), 'b').params).toEqual({ allowed: ['a'] });
    expect(issueOf(uuid, 'b').params).toEqual({ format: 'uuid' });
  });

  it('judges the result of a patch', () => {
    const mapper = registry().mapper(modelOf({ r: checked(recordOf(Number), { max: 1 }) }));
    const value = { r: { a: 1 } };
    expect(issuesOf(() => mapper.patch(value, { r: { b: 2 } }))).toEqual(['r: too_big']);
    expect(mapper.patch(value, { r: { a: null, b: 2 } })).toEqual({ r: { b: 2 } });
  });

  it('states its schema', () => {
    expect(schemaOf([stars]).items).toEqual({ type: 'integer', minimum: 1, maximum: 5 });
    expect(schemaOf(checked(trimmed(email), { max: 254 }))).toEqual({
      type: 'string',
      format: 'email',
      maxLength: 254,
    });
    expect([uuid, uri, isoDate].map((type) => schemaOf(type).format)).toEqual(['uuid', 'uri', 'date']);
  });

  it('trims before the checks, and counts blank text as missing', () => {
    const Form = modelOf({ name: { type: trimmed(String), min: 2 }, note: { type: trimmed(String), default: '-' } });
    expect({ ...registry().deserialize({ name: ' ab ', note: ' ' }, Form) }).toEqual({ name: 'ab', note: '-' });
    expect(issuesOf(() => registry().deserialize({ name: ' a ' }, Form))).toEqual(['name: too_small']);
    expect(issuesOf(() => registry().deserialize({ name: '\t' }, Form))).toEqual(['name: missing']);
    expect(issuesOf(() => registry().deserialize([' '], [trimmed(String)]))).toEqual(['0: missing']);
  });

  describe('when a change sends blank text for a trimmed field', () => {
    const Profile = modelOf({
      name: trimmed(String),
      language: { type: trimmed(String), default: 'en' },
      bio: { type: trimmed(String), optional: true },
      mail: { type: trimmed(email), optional: true, nullable: true, coerce: true },
    });
    const stored = () => ({ name: 'Ada', language: 'no', bio: 'Counts.', mail: 'ada@example.com' });

    it('clears an optional field in a patch', () => {
      const patched = registry().mapper(Profile).patch(stored(), { bio: ' ', mail: '' });
      expect(patched).toEqual({ ...stored(), bio: undefined, mail: null });
    });

    it('refuses it for any other field, and changes nothing', () => {
      const profile = stored();
      const patch = () => registry().mapper(Profile).patch(profile, { name: ' ', language: '', bio: '' });
      expect(issuesOf(patch)).toEqual(['name: missing', 'language: missing']);
      expect(profile).toEqual(stored());
    });

    it('refuses it in a partial body', () => {
      const { deserialize } = registry().mapper(Profile).partial();
      expect(issuesOf(() => deserialize({ name: ' ', mail: '' }))).toEqual(['name: missing', 'mail: missing']);
      expect(deserialize({ name: ' Lin ', mail: null })).toEqual({ name: 'Lin', mail: null });
    });
  });

  it('takes a blank cell for a missing address', () => {
    const rows = registry().mapper([modelOf({ id: Number, mail: { type: email, optional: true } })]);
    expect({ ...rows.decode('id,mail\n1,\n', csv())[0] }).toEqual({ id: 1 });
  });

  it('refuses a rule that could never fail', () => {
    expect(() => registry().deserialize(1, checked(Number, { pattern: /a/ }))).toThrowError(/is not a string/);
  });
});
