import { omitOf, taggedUnion } from 'wireform';
import { msgpack } from 'wireform/msgpack';
import { ndjson } from 'wireform/ndjson';
import { describeOnBothEngines, issuesOf } from '../../test/testing/engines.js';
import { modelOf } from '../../test/testing/models.js';
import { writerOf } from '../../test/testing/serializers.js';

describeOnBothEngines('keepUnknown', (registry) => {
  const formats = { erp: { keepUnknown: true }, other: { keepUnknown: true } };
  const Issue = modelOf({
    key: String,
    summary: { type: String, name: ['fields', 'summary'] },
    owner: { type: String, name: ['fields', 'owner', 'name'], optional: true },
    costCenter: { type: String, groups: ['admin'], optional: true },
    secret: { exclude: true },
  });
  const text =
    '{"z":1.50,"key":"A","fields":{"x":[1e3,{"y":-0}],"summary":"Old","owner":null,"id":12345678901234567890},"__proto__":7}';
  const mapperOf = (format = 'erp', context = null, serializers = {}) =>
    registry(serializers, { formats }).mapper(Issue, format, context);

  it('writes back what it does not know, in its place and digit for digit', () => {
    const issue = mapperOf().decode(text);
    expect(Object.keys(issue)).toEqual(['key', 'summary']);
    issue.summary = 'New';
    expect(mapperOf().encode(issue)).toBe(text.replace('Old', 'New'));
    expect(mapperOf().encode(mapperOf().decode(text, ndjson()), ndjson())).toBe(`${text}\n`);
  });

  it('counts plain data as JSON, and shares nothing with it', () => {
    const data = { key: 'A', fields: { summary: 's' }, more: { list: [1] } };
    const issue = mapperOf().deserialize(data);
    data.more.list.push(2);
    mapperOf().serialize(issue).more.list.push(3);
    expect(mapperOf().encode(issue)).toBe('{"key":"A","fields":{"summary":"s"},"more":{"list":[1]}}');
  });

  it('gives it to no other format or encoding', () => {
    const issue = mapperOf().decode(text);
    const bare = { key: 'A', fields: { summary: 'Old' } };
    expect([mapperOf('other').serialize(issue), mapperOf(null).serialize(issue)]).toEqual([bare, bare]);
    expect(mapperOf().encode(issue, ndjson())).toBe(`${JSON.stringify(bare)}\n`);
    expect(mapperOf().serialize(mapperOf().decode(mapperOf().encode(issue, msgpack()), msgpack()))).toEqual(bare);
  });

  it('keeps to its encoding through a serializer that wraps the default', () => {
    const wrap = writerOf([Issue], function (issue, format, context) {
      return { data: this._serializer.after(this).serialize(issue, format, context) };
    });
    const mapper = mapperOf('erp', null, { wrap });
    expect(mapper.encode(mapper.decode(text))).toBe(`{"data":${text}}`);
    expect(mapper.encode(mapper.decode(text), ndjson())).not.toContain('"z"');
  });

  it('never keeps a declared field, under any spelling', () => {
    const data = { key: 'A', fields: { summary: 's' }, costCenter: '1', cost_center: '2', secret: '3', Secret: '4' };
    for (const groups of [[], ['admin']]) {
      const issue = mapperOf('erp', { groups }).deserialize(data);
      expect(mapperOf().serialize(issue)).toEqual({ key: 'A', fields: { summary: 's' } });
    }
  });

  it('takes another spelling inside a nested name for a hidden field too', () => {
    const Person = modelOf({ city: { type: String, name: ['home', 'city'], groups: ['admin'] } });
    const mapper = registry({}, { formats }).mapper(Person, 'erp');
    expect(mapper.encode(mapper.decode('{"home":{"city":"a","City":"b","zip":1}}'))).toBe('{"home":{"zip":1}}');
  });

  it("keeps a key that only shares the name of a visible field's property", () => {
    const mapper = registry({}, { formats }).mapper(modelOf({ id: { type: String, name: 'key' } }), 'erp');
    expect(mapper.encode(mapper.decode('{"id":"10002","key":"EX-1"}'))).toBe('{"id":"10002","key":"EX-1"}');
  });

  it('leaves out what the class that writes has dropped', () => {
    const serializer = registry({}, { formats });
    const narrow = serializer.deserialize({ key: 'A', more: 1 }, modelOf({}), 'erp');
    expect(serializer.mapper(omitOf(Issue, ['key']), 'erp').serialize(Object.assign(narrow, { summary: 's' }))).toEqual(
      {
        more: 1,
        fields: { summary: 's' },
      },
    );
  });

  it('keeps nothing of a request, a patch or a partial body', () => {
    const data = { key: 'A', fields: { summary: 's' } };
    const serializer = registry({}, { formats });
    const List = modelOf({ issues: [Issue] });
    const list = serializer.mapper(List, 'erp', { request: false });
    const sent = { issues: [{ ...data, isAdmin: true }], isAdmin: true };
    const values = [
      serializer.deserialize(sent, List, 'erp', { request: true }),
      list.patch(list.deserialize({ issues: [] }), sent),
      list.partial().deserialize(sent),
    ];
    for (const value of values) expect(list.serialize(value)).toEqual({ issues: [data] });
  });

  it('leaves a patched instance what it had', () => {
    expect(mapperOf().encode(mapperOf().patch(mapperOf().decode(text), { key: 'B', z: 2 }))).toBe(
      text.replace('"A"', '"B"'),
    );
  });

  it("keeps a union's tag in its place", () => {
    const mapper = registry({}, { formats }).mapper(taggedUnion('kind', { cat: modelOf({ a: Number }) }), 'erp');
    expect(mapper.encode(mapper.decode('{"z":1,"a":2,"kind":"cat"}'))).toBe('{"z":1,"a":2,"kind":"cat"}');
  });

  it('counts it toward the limit on nesting', () => {
    const mapper = registry({}, { formats, maxDepth: 3 }).mapper(modelOf({}), 'erp');
    expect(mapper.encode(mapper.decode('{"a":[[1]]}'))).toBe('{"a":[[1]]}');
    expect(issuesOf(() => mapper.decode('{"a":[[[1]]]}'))).toEqual(['a: too_deep']);
  });
});
