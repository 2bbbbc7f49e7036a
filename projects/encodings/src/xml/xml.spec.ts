import { enumOf, InvalidArgumentError, nullable, taggedUnion } from 'wireform';
import { xml } from 'wireform/xml';
import { issue, issuesOf, many, model, one, optional, plain, saying, serializer } from '../testing/models.js';

const body = (text: string) => text.split('\n').slice(1, -1).join('\n');

describe('XML', () => {
  const Price = model({ currency: { type: String, name: '@currency' }, amount: { type: Number, name: '#text' } });
  const order = one({ code: String, price: Price, tags: { type: [String], name: ['tags', 'tag'] } }, { name: 'Order' });
  const value = { code: '007', price: { currency: 'é', amount: 1.5 }, tags: ['a<b'] };
  const clean = '<Order><code>007</code><price currency="é">1.5</price><tags><tag>a&lt;b</tag></tags></Order>';
  const declaring = (charset) => `<?xml version="1.0" encoding="${charset}"?>${clean}`;

  it('writes attributes, text and wrapped lists under the name of the model', () => {
    expect(order.encode(value, xml())).toBe(`<?xml version="1.0" encoding="UTF-8"?>\n${clean}\n`);
  });

  const files = {
    'a list of one child': clean,
    'indentation, comments and CRLF': clean.replaceAll('><', '>\r\n <!-- x --> <').replace('1.5', '\n 1.5\n'),
    'CDATA and character references': clean.replace('a&lt;b', '<![CDATA[a<]]>&#98;'),
    'any prefix': clean.replace(/<\/?/g, '$&o:').replace('Order', 'Order xmlns:o="urn:o"'),
    'an attribute in place of a child': clean.replace('><code>007</code>', ' code="007">'),
    'a blank line before the declaration': `\n${declaring('UTF-8')}`,
    'a DOCTYPE that names a file': `<!DOCTYPE Order SYSTEM "order.dtd">${clean}`,
    'a DOCTYPE that declares no entities': `<!DOCTYPE Order [<!-- no <!ENTITY --><!ELEMENT code (#PCDATA)>]>${clean}`,
    'a byte order mark': Buffer.from(`\ufeff${declaring('ISO-8859-1')}`),
    'UTF-16': Buffer.from(`\ufeff${declaring('UTF-16')}`, 'utf16le'),
    'UTF-8 that calls itself UTF-16': Buffer.from(declaring('utf-16')),
    'its declared encoding': Buffer.from(declaring('ISO-8859-1'), 'latin1'),
  };
  for (const [name, file] of Object.entries(files)) {
    it(`reads ${name}`, () => expect(plain(order.decode(file, xml({ root: 'Order' })))).toEqual(value));
  }

  it('names the root and the items, and declares namespaces', () => {
    const mapper = many({ id: { type: Number, name: 's:id' } });
    const encoding = xml({ root: 'all', item: 'one', namespaces: { '': 'urn:a', s: 'urn:s' } });
    expect(body(mapper.encode([{ id: 1 }], encoding))).toBe(
      '<all xmlns="urn:a" xmlns:s="urn:s"><one><s:id>1</s:id></one></all>',
    );
    expect(plain(mapper.decode('<all><total/><one><id>1</id></one></all>', encoding))).toEqual([{ id: 1 }]);
    expect(issuesOf(() => mapper.encode([{ id: 1 }], xml()))).toEqual([issue({ message: saying('namespaces') })]);
  });

  it('reads bytes that declare no charset, or a wrong one, by an option that the issue names', () => {
    const text = serializer.mapper(String);
    for (const declaration of ['', '<?xml version="1.0" encoding="UTF-8"?>']) {
      const bytes = Buffer.from(`${declaration}<t>Notícias</t>`, 'latin1');
      expect(text.decode(bytes, xml({ charset: 'latin1' }))).toBe('Notícias');
      expect(issuesOf(() => text.decode(bytes, xml()))[0].message).toContain('charset option');
    }
    expect(text.decode(Buffer.from('\ufeff<t>í</t>'), xml({ charset: 'latin1' }))).toBe('í');
    expect(() => xml({ charset: 'klingon' })).toThrowError(/charset 'klingon'/);
  });

  it('tells missing, null and empty apart', () => {
    const mapper = one({ a: optional(String), b: nullable(String), c: String, d: [String], e: optional([String]) });
    expect(body(mapper.encode({ b: null, c: '', d: [], e: [] }, xml()))).toBe(
      '<Row xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"><b xsi:nil="true"/><c/><e empty-list="true"/></Row>',
    );
  });

  it('writes no marker for a reader that is not wireform', () => {
    const mapper = one({ tags: optional([String]), lines: [model({ sku: optional(String) })] });
    expect(body(mapper.encode({ tags: [], lines: [{}] }, xml({ markers: false })))).toBe('<Row><lines/></Row>');
  });

  it('reads an enum and a tag that are indented, unless the spaces are their own', () => {
    const mapper = one({ a: enumOf(['x', ' y']), b: enumOf([1, 'z']), c: { type: enumOf([2]), name: '@c' } });
    expect(plain(mapper.decode('<r c=" 2"><a>\n x\n</a><b> z </b></r>', xml()))).toEqual({ a: 'x', b: 'z', c: 2 });
    expect(mapper.decode('<r c="2"><a> y</a><b> 1 </b></r>', xml()).a).toBe(' y');
    const pet = serializer.mapper(taggedUnion('kind', { cat: model({ lives: Number }) }));
    expect(pet.decode('<r><kind>\n cat\n</kind><lives>9</lives></r>', xml()).lives).toBe(9);
  });

  it('refuses a control character, and a name that is not XML', () => {
    expect(issuesOf(() => one({ a: String }).encode({ a: '\0' }, xml()))).toEqual([
      issue({ code: 'unsupported', path: ['a'] }),
    ]);
    expect(issuesOf(() => one({ 'a><b': String }).encode({ 'a><b': '' }, xml()))).toEqual([
      issue({ code: 'unsupported' }),
    ]);
    expect(() => xml({ root: 'a b' })).toThrowError(InvalidArgumentError);
  });

  const mistakes = {
    'a parameter entity': ['\n<!DOCTYPE Order [<!ENTITY % hunter2 SYSTEM "a.dtd">]><Order/>', 'entities'],
    'an entity of an outside DTD': ['<!DOCTYPE Order SYSTEM "a.dtd">\n<Order>&hunter2;</Order>', 'entity'],
    'an unbound prefix': ['<Order>\n<hunter2:a/></Order>', 'unbound'],
    'an unbound prefix of an attribute': ['\n<Order hunter2:a=""/>', 'unbound'],
    'a name with two prefixes': ['\n<a:b:hunter2 xmlns:a="urn:a"/>', 'malformed name'],
    'one attribute under two prefixes': ['\n<Order xmlns:a="u" xmlns:b="u" a:hunter2="" b:hunter2=""/>', 'duplicate'],
    'a reserved prefix': ['\n<Order xmlns:xml="hunter2"/>', 'reserved'],
    'a DOCTYPE that declares an entity': ['\n<!DOCTYPE Order [<!ENTITY a "hunter2">]><Order/>', 'DOCTYPE'],
    'an unclosed element': ['<Order>\n<hunter2>', 'unclosed tag'],
    'an unknown entity': ['<Order>\n&hunter2;</Order>', 'entity'],
    'a second root': ['<Order/>\n<Order/>', 'one root'],
    'another root': ['\n<hunter2/>', 'root element Order'],
    'nesting past the limit': [`\n${'<a>'.repeat(100_000)}`, 'maxDepth'],
    'a value of the wrong type': [clean.replace('<price', '\n<price').replace('1.5', 'hunter2'), 'Expected a number'],
    'a repeated scalar': [`\n${clean.replace('<code>', '<code/><code>')}`, 'Expected a string'],
  };
  for (const [name, [file, words]] of Object.entries(mistakes)) {
    it(`refuses ${name} at its line, without quoting it`, () => {
      const issues = issuesOf(() => order.decode(file, xml({ root: 'Order' })));
      expect(issues).toEqual([issue({ message: saying(words), position: issue({ line: 2 }) })]);
      expect(JSON.stringify(issues)).not.toContain('hunter2');
    });
  }

  it('does not take another document for an empty list', () => {
    const User = model({ id: Number });
    const users = serializer.mapper([User]);
    const strict = serializer.mapper([User], null, { unknownKeys: 'error' });
    const named = xml({ root: 'users', item: 'user' });
    const refused = [
      [users, '<error code="500"/>', xml(), 'invalid_type'],
      [users, '<error><code>500</code></error>', xml({ item: 'user' }), 'invalid_value'],
      [users, '<users><User><id>1</id></User></users>', named, 'invalid_value'],
      [strict, '<users><user id="1"/><User id="2"/></users>', named, 'unknown_key'],
    ] as const;
    for (const [mapper, file, encoding, code] of refused) {
      expect(issuesOf(() => mapper.decode(file, encoding))).toEqual([issue({ code })]);
    }
    expect(users.decode('<users/>', xml())).toEqual([]);
    expect(users.decode('<users page="2"><total>0</total></users>', named)).toEqual([]);
  });

  it('tells an empty wrapper from one empty item', () => {
    const Line = model({ sku: optional(String) });
    const mapper = one({ lines: [Line] });
    expect(mapper.decode('<a><lines/></a>', xml()).lines).toEqual([]);
    expect(issuesOf(() => mapper.decode('<a><lines count="0"/></a>', xml()))).toEqual([
      issue({ message: saying('wraps') }),
    ]);
    expect(plain(mapper.decode(mapper.encode({ lines: [{}] }, xml()), xml()))).toEqual({ lines: [{}] });
    const wrapped = one({ lines: { type: [Line], name: ['lines', 'line'] } });
    expect(plain(wrapped.decode('<a><lines><line/></lines></a>', xml()))).toEqual({ lines: [{}] });
  });

  it('says how to declare a wrapped list', () => {
    const mapper = one({ lines: [model({ sku: optional(String) })] });
    const issues = issuesOf(() => mapper.decode('<a><lines><line><sku>1</sku></line></lines></a>', xml()));
    expect(issues).toEqual([issue({ message: saying("['lines', 'line']") })]);
  });
});
