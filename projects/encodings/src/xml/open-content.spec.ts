import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import { nullable, recordOf } from 'wireform';
import { xml } from 'wireform/xml';
import { issue, issuesOf, model, one, optional, plain, serializer } from '../testing/models.js';

const body = (text: string) => text.split('\n').slice(1, -1).join('\n');

describe('XML whose keys no model declares', () => {
  const encoding = xml({ root: 'a' });
  const open = { Object, "expose: 'all'": model({}, { expose: 'all' }), 'a record': recordOf(Object) };
  const files = [
    '<a v="2"><id>1</id><l>x</l><l>y</l></a>',
    '<a><l n="1">x</l><l n="2"><m>1</m><m>007</m></l><l/></a>',
    '<a xml:lang="no" blank=""><b/><c> </c></a>',
    '<a>Hello <b>you</b></a>',
    '<a><b>Hello</b> you</a>',
    '<a xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"><l xsi:type="int">1</l><l xsi:nil="true"/></a>',
  ];
  for (const [name, type] of Object.entries(open)) {
    it(`is written back as it was read, through ${name}`, () => {
      const mapper = serializer.mapper(type);
      for (const file of files) expect(body(mapper.encode(mapper.decode(file, encoding), encoding))).toBe(file);
    });
  }

  it('stands beside declared fields, and in a record of one type', () => {
    for (const type of [model({ id: Number }, { expose: 'all' }), recordOf(String)]) {
      const mapper = serializer.mapper(type);
      const file = '<a id="x" v="2"><id>1</id></a>';
      expect(body(mapper.encode(mapper.decode(file, encoding), encoding))).toBe(file);
    }
  });

  it('keeps a prefix that the namespaces option declares', () => {
    const mapper = serializer.mapper(Object);
    const file = '<a xmlns:dc="urn:dc" dc:v="2"><dc:by>Ada</dc:by></a>';
    const prefixed = xml({ root: 'a', namespaces: { dc: 'urn:dc' } });
    expect(body(mapper.encode(mapper.decode(file, prefixed), prefixed))).toBe(file);
  });

  it('is refused where JSON text would pass for the text of the element', () => {
    const mapper = one({ text: { type: String, name: '#text' } }, { expose: 'all' });
    expect(issuesOf(() => mapper.encode({ text: 'x', 'not a name': 1 }, encoding))).toEqual([
      issue({ code: 'unsupported' }),
    ]);
  });

  it('reads back equal, whatever its keys and values', () => {
    // prettier-ignore
    const key = fc.constantFrom(
      'a', 'b', 'p:a', 'q:a', '@a', '@b', '@p:a', '@p:c', '@c', '@href', '@id', '#text', '@xmlns', '@xmlns:p', '@xsi:nil',
      '@xsi:type', '@empty-list', '@',
    );
    const text = fc.constantFrom('', ' ', 'x', ' x ', '1', 'null', '"x"', '[1]', '#x', 'true', '\n');
    const object = (item) => fc.dictionary(key, item, { maxKeys: 4, noNullPrototype: true });
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 3 },
        fc.oneof(text, fc.constantFrom(1, -0, true, null)),
        fc.array(tie('value'), { maxLength: 3 }),
        object(tie('value')),
      ),
    }));
    const Open = model({ a: optional(Object), c: { ...optional(Object), name: '@c' } }, { expose: 'all' });
    const samples = [
      [Object, value],
      [Open, object(value)],
      [recordOf(nullable(String)), object(fc.option(text))],
      [recordOf([String]), object(fc.array(text, { maxLength: 2 }))],
    ];
    const prefixed = xml({ namespaces: { p: 'urn:p' } });
    for (const [type, values] of samples) {
      const mapper = serializer.mapper(type);
      const property = fc.property(values, (data) => {
        const sent = mapper.deserialize(data);
        deepStrictEqual(plain(mapper.decode(mapper.encode(sent, prefixed), prefixed)), plain(sent));
      });
      expect(() => fc.assert(property, { seed: 1, numRuns: 2000, includeErrorInReport: true })).not.toThrow();
    }
  });
});
