import { SerializerFactory, taggedUnion } from 'wireform';
import { csv } from 'wireform/csv';
import { form } from 'wireform/form';
import { xml } from 'wireform/xml';
import { issue, issuesOf, model, optional, plain, saying, serializer } from './testing/models.js';

const text = optional(String);
const named = (name) => ({ ...text, name });
const hidden = (name?, type: unknown = String) => ({ type, name, optional: true, groups: ['admin'] });
const open = (fields) => model(fields, { expose: 'all' });
const prefixed = xml({ namespaces: { x: 'urn:x' } });
const words = named('#text');

/** A type, an encoding, an input whose hidden field holds `secret`, and what is left of it without the group. */
const CASES = {
  'a column like that of another field': [
    model({ id: text, cardNo: text, full: hidden('card_no') }),
    csv(),
    'id,card_no\n1,secret',
    { id: '1' },
  ],
  'a column inside an object like another': [
    model({ id: text, homeTown: optional(model({ zip: text })), full: hidden('home_town', model({ zip: text })) }),
    csv(),
    'id,home_town.zip\n1,secret',
    { id: '1' },
  ],
  'a column like that of another field of a member': [
    taggedUnion('kind', { card: model({ cardNo: text, full: hidden('card_no') }) }),
    csv(),
    'kind,card_no\ncard,secret',
    {},
  ],
  'a column in another case, in an open model': [
    open({ id: text, pay: hidden() }),
    csv(),
    'id,Pay\n1,secret',
    { id: '1' },
  ],
  'a nested column, in an open model': [
    open({ id: text, job: hidden(undefined, model({ pay: text })) }),
    csv(),
    'id,job.pay\n1,secret',
    { id: '1' },
  ],
  'an element with the local name of another field': [
    model({ note: text, inner: hidden('x:note') }),
    prefixed,
    '<r xmlns:x="urn:x"><x:note>secret</x:note></r>',
    {},
  ],
  'such an element under another prefix': [
    model({ note: text, inner: hidden('x:note') }),
    prefixed,
    '<r xmlns:y="urn:x"><y:note>secret</y:note><note>open</note></r>',
    { note: 'open' },
  ],
  'such an element in a wrapper': [
    model({ note: named(['w', 'note']), inner: hidden(['w', 'x:note']) }),
    prefixed,
    '<r xmlns:x="urn:x"><w><x:note>secret</x:note></w></r>',
    {},
  ],
  "an attribute with the name of another field's element": [
    model({ code: text, inner: hidden('@code') }),
    xml(),
    '<r code="secret"/>',
    {},
  ],
  'an attribute in place of its element, in an open model': [open({ pay: hidden() }), xml(), '<r pay="secret"/>', {}],
  'an element with a prefix, in an open model': [
    open({ pay: hidden() }),
    xml(),
    '<r xmlns:x="urn:x"><x:pay>secret</x:pay></r>',
    {},
  ],
  "an element among a text's words, named by a function": [
    model({ words, pay: hidden() }, { naming: (name) => `my${name}` }),
    xml(),
    '<r>a <mypay>secret</mypay> b</r>',
    { words: 'a  b' },
  ],
  "an element among a text's words, of a flattened model": [
    model({ words, job: { type: model({ pay: text }), flatten: true, groups: ['admin'] } }),
    xml(),
    '<r>a <pay>secret</pay> b</r>',
    { words: 'a  b' },
  ],
  "an element among a text's words, in a wrapper": [
    model({ words: named(['w', '#text']), pay: hidden(['w', 'pay']) }),
    xml(),
    '<r><w>a <pay>secret</pay> b</w></r>',
    { words: 'a  b' },
  ],
  'a dotted name in a form, in an open model': [
    open({ key: hidden('hub.key') }),
    form(),
    'hub.key=secret&hub.mode=on',
    { hub: { mode: 'on' } },
  ],
} as const;

describe('What a field outside the view holds is read as nothing else:', () => {
  const keeping = SerializerFactory({}, { formats: { erp: { keepUnknown: true } } });

  for (const [name, [type, encoding, input, expected]] of Object.entries(CASES)) {
    it(name, () => {
      const forAdmin = serializer.mapper(type, null, { groups: ['admin'] });
      const whole = forAdmin.decode(input, encoding);
      expect(forAdmin.encode(whole)).toContain('secret');
      expect(serializer.mapper(type).encode(whole)).not.toContain('secret');

      expect(plain(serializer.mapper(type).decode(input, encoding))).toEqual(expected);
      const kept = keeping.mapper(type, 'erp');
      expect(kept.encode(kept.decode(input, encoding), encoding)).not.toContain('secret');
    });
  }
});

describe('A field that has a namesake outside the view', () => {
  it('is still read from its very column', () => {
    const mapper = serializer.mapper(model({ cardNo: text, full: hidden('card_no') }));
    expect(plain(mapper.decode('card_no,cardNo\nsecret,…42', csv()))).toEqual({ cardNo: '…42' });
  });

  it('is still read from its own namespace, under any prefix', () => {
    const mapper = serializer.mapper(model({ note: named('x:note'), inner: hidden('note') }));
    const file = '<r xmlns:y="urn:x"><note>secret</note><y:note>open</y:note></r>';
    expect(plain(mapper.decode(file, prefixed))).toEqual({ note: 'open' });
  });

  it("needs no declaration of that one's prefix", () => {
    const mapper = serializer.mapper(open({ note: text, inner: hidden('z:note') }));
    expect(plain(mapper.decode('<r a="b"><note>open</note></r>', xml({ matchNamespaces: true })))).toEqual({
      note: 'open',
      '@a': 'b',
    });
  });
});

describe('CSV without a header, with a blank cell too many,', () => {
  const bare = csv({ header: false });

  it('is refused if the cell of a field outside the view could have pushed the others along', () => {
    for (const fields of [
      { id: text, pay: hidden(), note: text },
      { job: model({ title: text, pay: hidden() }), note: text },
    ]) {
      const issues = issuesOf(() => serializer.mapper(model(fields)).decode('1,secret,', bare));
      expect(issues).toEqual([issue({ code: 'syntax', message: saying('delimiter at its end') })]);
    }
  });

  it('is read if such fields come last', () => {
    const mapper = serializer.mapper(model({ id: text, note: text, pay: hidden() }));
    expect(plain(mapper.decode('1,open,', bare))).toEqual({ id: '1', note: 'open' });
  });
});
