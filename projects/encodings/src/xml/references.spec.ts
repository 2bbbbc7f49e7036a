import { taggedUnion } from 'wireform';
import { xml } from 'wireform/xml';
import { issue, issuesOf, model, one, optional, plain, saying, serializer } from '../testing/models.js';

const soap11 = (body: string) =>
  `<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/" xmlns:enc="http://schemas.xmlsoap.org/soap/encoding/"><s:Body>${body}</s:Body></s:Envelope>`;
const soap12 = (body: string) =>
  `<s:Envelope xmlns:s="http://www.w3.org/2003/05/soap-envelope" xmlns:enc="http://www.w3.org/2003/05/soap-encoding"><s:Body>${body}</s:Body></s:Envelope>`;
const itemAs = (type, file: string) => plain(one({ item: { type, name: ['Body', 'item'] } }).decode(file, xml()).item);

describe('a SOAP reference', () => {
  const Part = model({ id: optional(String), name: optional(String), count: optional(Number) });
  const bolt = '<name>bolt</name><count>2</count>';
  const value = { name: 'bolt', count: 2 };

  const files = {
    'href in SOAP 1.1': soap11(`<item href="#id0"/><multiRef id="id0" enc:root="0">${bolt}</multiRef>`),
    'ref in SOAP 1.2': soap12(`<first enc:id="id0">${bolt}</first><item enc:ref="id0"/>`),
    'ref with a hash': soap12(`<item enc:ref="#id0"/><other enc:id="id0">${bolt}</other>`),
    'ref without its namespace': soap12(`<item ref="id0"/><other id="id0">${bolt}</other>`),
    'a chain': soap11(`<item href="#a"/><m id="a" href="#b"/><m id="b">${bolt}</m>`),
    'a reference to a scalar': soap11('<item><name>bolt</name><count href="#n"/></item><m id="n">2</m>'),
  };
  for (const [name, file] of Object.entries(files)) {
    it(`is read as its target, without the id: ${name}`, () => {
      expect(itemAs(Part, file)).toEqual(value);
      expect(itemAs([Part], file)).toEqual([value]);
      expect(itemAs(Object, file)).toEqual(value);
    });
  }

  it('may stand for a list, for its items and for a tag', () => {
    const file = soap11(
      `<item href="#all"/><m id="all"><i href="#a"/><i href="#a"/></m><m id="a"><kind href="#k"/>${bolt}</m><m id="k">part</m>`,
    );
    const mapper = one({ parts: { type: [taggedUnion('kind', { part: Part })], name: ['Body', 'item', 'i'] } });
    expect(plain(mapper.decode(file, xml()).parts)).toEqual([value, value]);
  });

  it('is followed without an envelope, and its target is no item of its own', () => {
    const file = `<list><item href="#id0"/><multiRef id="id0">${bolt}</multiRef></list>`;
    expect(plain(serializer.mapper([Part]).decode(file, xml()))).toEqual([value]);
  });

  it('has its issues placed at the target', () => {
    const file = soap11('<item href="#a"/>\n<m id="a">\n<count>many</count></m>');
    expect(issuesOf(() => itemAs(Part, file))).toEqual([issue({ position: issue({ line: 3 }) })]);
  });

  const Node = model({ next: optional(() => Node) });
  const chain = (link) => Array.from({ length: 5000 }, (_, at) => link(`id="n${at}"`, `href="#n${at + 1}"`)).join('');
  const mistakes = {
    'no target': ['<item href="#hunter2"/>', 'invalid_value'],
    'a target in an attachment': ['<item href="cid:hunter2"/>', 'invalid_value'],
    'two targets': ['<item href="#a"/><m id="a"/><m id="a"/>', 'duplicate_key'],
    'a cycle': ['<item href="#a"/><m id="a"><next href="#a"/></m>', 'cycle'],
    'itself as its target': ['<item id="a" href="#a"/>', 'cycle'],
    'too long a chain': [`<item href="#n0"/>${chain((id, href) => `<m ${id} ${href}/>`)}`, 'too_deep'],
    'too deep a value': [
      `<item href="#n0"/>${chain((id, href) => `<m ${id}><next><next ${href}/></next></m>`)}`,
      'too_deep',
    ],
  };
  for (const [name, [body, code]] of Object.entries(mistakes)) {
    it(`is refused with ${name}`, () => {
      const issues = issuesOf(() => itemAs(Node, soap11(body)));
      expect(issues).toEqual([issue({ code })]);
      expect(JSON.stringify(issues)).not.toContain('hunter2');
    });
  }

  it('is not followed where no field takes it, so a cycle there is harmless', () => {
    expect(itemAs(Part, soap11(`<item href="#a"/><m id="a">${bolt}<owner href="#a"/></m>`))).toEqual(value);
  });
});

describe('an ordinary href', () => {
  const page = '<a><link href="#top"/><h1 id="top">Title</h1></a>';
  const href = { type: String, name: '@href' };

  it('stays an attribute where the model declares it, in an envelope too', () => {
    for (const link of [model({ href }), model({ href: String })]) {
      expect(one({ link }).decode(page, xml()).link.href).toBe('#top');
    }
    const file = soap11('<item href="#top"/><h1 id="top">Title</h1>');
    expect(itemAs([model({ href })], file)).toEqual([{ href: '#top' }]);
    expect(one({ to: { type: String, name: ['Body', 'item', '@href'] } }).decode(file, xml()).to).toBe('#top');
  });

  it('stays an attribute in an open value, outside the view, and beside other data', () => {
    expect(one({ link: Object }).decode(page, xml()).link).toEqual({ '@href': '#top' });
    const hidden = one({ link: model({ href: { ...href, groups: ['admin'] } }) });
    expect(plain(hidden.decode('<a><link href="#end"/></a>', xml()))).toEqual({ link: {} });
    expect(one({ link: model({ rel: String }) }).decode('<a><link href="#end" rel="x"/></a>', xml()).link.rel).toBe(
      'x',
    );
  });

  it('is named as the way out when it points nowhere', () => {
    expect(issuesOf(() => one({ link: String }).decode('<a><link href="#end"/></a>', xml()))).toEqual([
      issue({ message: saying("'@href'") }),
    ]);
  });
});
