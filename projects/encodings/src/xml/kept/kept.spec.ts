import fc from 'fast-check';
import { nullable, SerializerFactory, taggedUnion, trimmed } from 'wireform';
import { csv } from 'wireform/csv';
import { xml } from 'wireform/xml';
import { collect, issue, issuesOf, model, optional, plain, saying } from '../../testing/models.js';

const formats = { erp: { keepUnknown: true }, other: { keepUnknown: true } };
const registry = SerializerFactory({}, { formats });
const keeping = (fields, context?) => registry.mapper(model(fields), 'erp', context);
const named = (name, type = String, options = {}) => ({ type, name, ...options });
const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

function edited(mapper, text: string, change: (value) => unknown = () => {}, encoding = xml()) {
  const value = mapper.decode(text, encoding);
  change(value);
  return mapper.encode(value, encoding);
}

describe('XML under keepUnknown', () => {
  const Line = model({ sku: named('@sku'), price: Number });
  const Order = model({ id: Number, note: optional(String), lines: named(['lines', 'line'], [Line]) });
  const order = registry.mapper(Order, 'erp');
  const file = `<?xml version="1.0"?>
<!-- export -->
<o:Order xmlns:o="urn:o" xmlns="urn:d" v="2">
  <o:stamp><![CDATA[<1>]]>&#65;</o:stamp>
  <id unit="x">007</id> <!-- why -->
  <lines n="2">
    <line sku="A" z="1"><tax/><price>27.00</price></line>
    <gap></gap>
    <line sku="B"><price>2</price><?pi x?><tax>9</tax></line>
  </lines>
  <end/>
</o:Order>`;

  it('shows only the fields, and changes only the value that was changed', () => {
    expect(plain(order.decode(file, xml()))).toEqual({
      id: 7,
      lines: [
        { sku: 'A', price: 27 },
        { sku: 'B', price: 2 },
      ],
    });
    expect(edited(order, file)).toBe(file);
    expect(edited(order, file, ({ lines }) => (lines[1].price = 3))).toBe(file.replace('>2<', '>3<'));
    expect(edited(order, file, (it) => (it.id = 8))).toBe(file.replace('007', '8'));
  });

  it('lets an item take what it kept along, and leaves what stood between the items', () => {
    const [first, second] = file.match(/<line .*/g)!;
    const swapped = file.replace(second, first).replace(first, second);
    expect(edited(order, file, ({ lines }) => lines.reverse())).toBe(swapped);
    expect(edited(order, file, ({ lines }) => lines.shift())).toBe(file.replace(`\n    ${first}`, ''));
    expect(edited(order, file, ({ lines }) => lines.push({ sku: 'C', price: 1 }))).toBe(
      file.replace(second, `${second}\n    <line sku="C"><price>1</price></line>`),
    );
  });

  it('puts a new field after the one that is declared before it, and takes out one that was removed', () => {
    const noted = file.replace('</id>', '</id>\n  <note>a&lt;b</note>');
    expect(edited(order, file, (it) => (it.note = 'a<b'))).toBe(noted);
    expect(edited(order, noted, (it) => delete it.note)).toBe(file);
  });

  it('gives an element that moves to another document the namespaces that it had', () => {
    const from = order.decode(
      '<a xmlns:t="urn:t"><id>1</id><lines><line sku="A"><price>1</price><t:x/></line></lines></a>',
      xml(),
    );
    expect(edited(order, '<b xmlns:t="urn:other"><id>2</id><lines/></b>', (it) => (it.lines = from.lines))).toBe(
      '<b xmlns:t="urn:other"><id>2</id><lines><line xmlns:t="urn:t" sku="A"><price>1</price><t:x/></line></lines></b>',
    );
  });

  it('writes a new field in the namespace of its neighbours', () => {
    const text = '<n:case xmlns:n="urn:n"><n:id>1</n:id></n:case>';
    expect(edited(keeping({ id: Number, by: optional(String) }), text, (it) => (it.by = 'me'))).toBe(
      text.replace('</n:id>', '</n:id><n:by>me</n:by>'),
    );
  });

  it('sets and clears xsi:nil', () => {
    const mapper = keeping({ due: nullable(Number) });
    expect(edited(mapper, `<a ${XSI}><due k="1" xsi:nil="true"/></a>`, (it) => (it.due = 1))).toBe(
      `<a ${XSI}><due k="1">1</due></a>`,
    );
    expect(edited(mapper, '<a><due k="1">1</due></a>', (it) => (it.due = null))).toBe(
      `<a><due ${XSI} k="1" xsi:nil="true"/></a>`,
    );
  });

  it('leaves a nil element where the format omits nulls, and elsewhere takes it out with its field', () => {
    const Task = model({ due: optional(nullable(Number)) });
    const omitting = SerializerFactory({}, { formats: { erp: { keepUnknown: true, nulls: 'omit' } } });
    const text = `<a ${XSI}><due xsi:nil="true"/></a>`;
    expect(edited(omitting.mapper(Task, 'erp'), text)).toBe(text);
    expect(edited(registry.mapper(Task, 'erp'), text, (it) => delete it.due)).toBe(`<a ${XSI}/>`);
  });

  const Pet = taggedUnion('@kind', { cat: model({ lives: Number }), dog: model({ breed: String }) });
  const unchanged = {
    'blanks that read as nothing': [
      {
        a: optional(Number),
        b: nullable(Number),
        c: optional(trimmed(String)),
        d: named('@d', Number, { optional: true }),
      },
      '<r d=""><a/><b/><c> </c></r>',
    ],
    'text with markup': [{ t: String }, '<r><t>H<sub>2</sub>O<br/>x</t></r>'],
    'text beside attributes': [{ n: named('#text', Number), c: named('@c') }, '<r x="1" c="EUR"> 1.50 </r>'],
    'an attribute that fills a field': [{ id: Number }, '<r id="01"><x/></r>'],
    'a namesake in another namespace': [{ link: String }, '<r xmlns:a="urn:a"><a:link href="y"/><link>x</link></r>'],
    'an alias': [{ zip: { type: String, aliases: ['plz'] } }, '<r><x/><plz>1</plz><y/></r>'],
    'an empty wrapper': [{ tags: named(['tags', 'tag'], [String]), l: optional([Line]) }, '<r><tags/><l/></r>'],
    'scalars with attributes': [{ t: [String] }, '<r><t l="de">a</t><x/><t l="en">b</t></r>'],
    'a union': [
      { pet: [Pet] },
      '<r><pet x="1" kind="cat"><y/><lives>9</lives></pet><pet kind="dog"><breed>a</breed></pet></r>',
    ],
    'a flattened model': [{ line: { type: Line, flatten: true } }, '<r sku="A"><x/><price>1.0</price></r>'],
    'an open value': [{ any: Object }, '<r><any v="1"><a>1</a><b/><a>2</a></any></r>'],
    'a DOCTYPE': [{ id: Number }, '<!DOCTYPE r SYSTEM "r.dtd">\r\n<r>\r\n <id>1</id>😀<x/>\r\n</r>\r\n'],
  };
  for (const [name, [fields, text]] of Object.entries(unchanged))
    it(`writes back ${name} to the letter`, () => expect(edited(keeping(fields), text as string)).toBe(text));

  it('keeps the root of a list, and what stood beside its items', () => {
    const text = '<all n="1"><total>1</total><line sku="A"><price>1</price><x/></line></all>';
    const lines = registry.mapper([Line], 'erp');
    expect(edited(lines, text, ([line]) => (line.price = 2), xml({ item: 'line' }))).toBe(text.replace('1</p', '2</p'));
  });

  it('declares UTF-8, whatever it read', () => {
    const bytes = Buffer.from('<?xml version="1.0" encoding="ISO-8859-1"?><r><id>1</id><x>ö</x></r>', 'latin1');
    expect(edited(keeping({ id: Number }), bytes as never)).toBe(
      '<?xml version="1.0" encoding="UTF-8"?><r><id>1</id><x>ö</x></r>',
    );
  });

  it('keeps what is inside each row of a stream, wherever the chunks split', async () => {
    const line = registry.mapper(Line, 'erp');
    const rows = xml({ rows: ['all', 'line'], namespaces: { t: 'urn:t' } });
    const body = '<line sku="A" t:z="1"><t:x>😀\r\n</t:x><price>1.0</price></line>\n'.repeat(2);
    const text = `<?xml version="1.0" encoding="UTF-8"?>\n<all xmlns:t="urn:t">\n${body}</all>\n`;
    for (const chunks of [[text], text.split('')])
      expect((await collect(line.encodeStream(line.decodeStream(chunks, rows), rows))).join('')).toBe(text);
  });

  it('gives what it kept to no other format, encoding or type, and keeps nothing of a request', () => {
    const value = order.decode(file, xml());
    const kept = /layout|stamp|tax|urn:/;
    expect(registry.mapper(Order, 'other').encode(value, xml())).not.toMatch(kept);
    expect(registry.mapper(Object, 'erp').encode(value, xml())).not.toMatch(kept);
    expect(order.encode(value)).not.toMatch(kept);
    expect(order.encode(value, csv())).not.toMatch(kept);
    expect(order.encode(registry.mapper(Order, 'erp', { request: true }).decode(file, xml()), xml())).not.toMatch(kept);
  });

  it('counts what it kept toward the limit on nesting', () => {
    const shallow = SerializerFactory({}, { formats, maxDepth: 3 });
    const Leaf = model({ id: Number });
    const leaf = shallow.mapper(Leaf, 'erp').decode('<r><id>1</id><a><b><c/></b></a></r>', xml());
    expect(issuesOf(() => shallow.mapper(model({ leaf: Leaf }), 'erp').encode({ leaf }, xml()))).toEqual([
      issue({ code: 'too_deep', path: ['leaf'] }),
    ]);
  });

  it('refuses to write back what it read through SOAP references', () => {
    const mapper = keeping({ a: Number });
    const value = mapper.decode('<r><a href="#1"/><multiRef id="1">5</multiRef></r>', xml());
    expect(issuesOf(() => mapper.encode(value, xml()))).toEqual([issue({ message: saying('Write a copy') })]);
    expect(mapper.encode({ ...value }, xml())).toContain('<a>5</a>');
  });

  it('reads back any edit, and loses no unknown element by it', () => {
    const lineOf = fc.record({ sku: fc.string(), price: fc.integer() }, { noNullPrototype: true });
    const items = fc.array(fc.oneof(fc.nat(1), lineOf), { maxLength: 4 });
    const property = fc.property(fc.integer(), fc.option(fc.string(), { nil: undefined }), items, (id, note, picks) => {
      const value = order.decode(file, xml());
      const lines = picks.map((pick) => (typeof pick === 'number' ? value.lines[pick] : pick));
      const text = order.encode(Object.assign(value, { id, note, lines }), xml());
      expect(plain(order.decode(text, xml()))).toEqual(plain({ id, ...(note !== undefined && { note }), lines }));
      expect(text).toMatch(/<o:stamp>.*unit="x".*<lines n="2">.*<gap>.*<end\/>/s);
      expect(text.split('<tax').length - 1).toBe(picks.filter((pick) => typeof pick === 'number').length);
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });
});

describe('the XML of a field outside the view', () => {
  const secret = (options = {}) => ({ type: String, optional: true, groups: ['admin'], ...options });
  const User = model({
    name: String,
    home: model({ city: String, doorCode: secret() }),
    payRate: secret({ aliases: ['wage'], formats: { other: { name: 'gehalt' } } }),
    pin: secret({ name: ['card', 'pin'] }),
    token: secret({ name: '@token' }),
    motto: secret({ name: '#text' }),
  });
  const [everyone, admins] = [undefined, { groups: ['admin'] }].map((view) => registry.mapper(User, 'erp', view));
  const user = ({ attribute = '', inside = '', atHome = '' }) =>
    `<u xmlns:p="urn:p"${attribute}><name>Ada</name>${inside}<home>${atHome}<city>Bonn</city></home><x k="1"/></u>`;
  const places = [
    ...['payRate', 'p:payRate', 'pay_rate', 'PayRate', 'wage', 'gehalt'].map((name) => ({
      inside: `<${name}>hunter2</${name}>`,
    })),
    ...['token', 'p:token', 'payRate'].map((name) => ({ attribute: ` ${name}="hunter2"` })),
    { inside: '<card><pin>hunter2</pin><y/></card>' },
    { inside: '<card pin="hunter2"/>' },
    { inside: 'hunter2' },
    { atHome: '<doorCode>hunter2</doorCode>' },
  ];

  for (const place of places) {
    it(`is never kept as ${Object.values(place)}`, () => {
      for (const [reader, writer] of [
        [everyone, admins],
        [admins, everyone],
      ]) {
        const text = writer.encode(reader.decode(user(place), xml()), xml());
        expect(text).not.toContain('hunter2');
        expect(text).toContain('<x k="1"/>');
      }
    });
  }
});
