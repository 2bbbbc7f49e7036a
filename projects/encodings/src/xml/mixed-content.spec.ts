import { nullable } from 'wireform';
import { xml } from 'wireform/xml';
import { issue, issuesOf, model, one, optional, plain, saying, serializer } from '../testing/models.js';

describe('XML text with markup in it', () => {
  const text = { type: String, name: '#text' };
  const water = '<t>H<sub>2</sub>O is <i>not</i> toxic</t>';

  const words = {
    [water]: 'H2O is not toxic',
    '<t><b>Never</b> <i>mix <u>these</u></i><![CDATA[ <two>]]></t>': 'Never mix these <two>',
    '<t>one<br/>two <br/>three<BR></BR></t>': 'one\ntwo three',
    '<t>Steps:<ol><li>cut</li><li>fold</li></ol>done</t>': 'Steps:\ncut\nfold\ndone',
    '<t>left<img src="a"/>right, un<wbr/>broken</t>': 'left right, unbroken',
    '<t>Read <a href="#top">this</a></t>': 'Read this',
  };
  for (const [file, expected] of Object.entries(words)) {
    it(`gives all the words of ${file}, in order`, () => {
      expect(one({ text }).decode(file, xml()).text).toBe(expected);
      expect(serializer.mapper(String).decode(file, xml())).toBe(expected);
      expect(one({ t: String }).decode(`<a>${file}</a>`, xml()).t).toBe(expected);
      expect(one({ t: [String] }).decode(`<a>${file}</a>`, xml()).t).toEqual([expected]);
    });
  }

  it('fills #text from children alone, but does not run the fields of an object together into a String', () => {
    expect(one({ text }).decode('<t><b>bold</b></t>', xml()).text).toBe('bold');
    expect(issuesOf(() => one({ t: String }).decode('<a><t><x>1</x><y>2</y></t></a>', xml()))).toEqual([
      issue({ code: 'invalid_type', path: ['t'] }),
    ]);
  });

  it('leaves out a child that is a field, in the view or not', () => {
    const Note = model({ text, by: String, replyTo: { type: String, groups: ['admin'] } }, { naming: 'kebab-case' });
    const file = '<t>Call <b>now</b><by>Ada</by><reply-to>a@b</reply-to></t>';
    expect(plain(serializer.mapper(Note).decode(file, xml()))).toEqual({ text: 'Call now', by: 'Ada' });
  });

  it('is whole in an open value, which keeps the children too', () => {
    expect(serializer.mapper(Object).decode(water, xml())).toEqual({ '#text': 'H2O is not toxic', sub: 2, i: 'not' });
    expect(serializer.mapper(Object).decode('<t>a<br/>b</t>', xml())).toEqual({ '#text': 'a\nb', br: '' });
  });

  it('is given to a hook in its parts', () => {
    const mapper = one({ t: { type: String, beforeDeserialize: ({ i }) => i } });
    expect(mapper.decode(`<a>${water}</a>`, xml()).t).toBe('not');
  });

  it('never changes the digits of a number', () => {
    const mapper = one({ amount: { type: Number, name: '#text' } });
    for (const file of ['<n>1<b>2</b>3</n>', '<n>10<sup>3</sup></n>', '<n><b>-</b>3</n>', '<n>1<br/>2</n>']) {
      expect(issuesOf(() => mapper.decode(file, xml()))).toEqual([issue({ message: saying('inside') })]);
    }
    expect(mapper.decode('<n>12<checked by="me"/></n>', xml()).amount).toBe(12);
    const noted = one({ amount: { type: Number, name: '#text' }, note: Number });
    expect(plain(noted.decode('<n>12<note>5</note></n>', xml()))).toEqual({ amount: 12, note: 5 });
  });
});

describe('XML content that has no place', () => {
  const nil = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:nil="true"';

  it('is refused among the items of a list', () => {
    expect(issuesOf(() => serializer.mapper([String]).decode('<a>x<item>y</item></a>', xml()))).toEqual([
      issue({ message: saying('among') }),
    ]);
  });

  it('is refused where it would pass for an object with none of its fields', () => {
    const mapper = one({ home: model({ city: optional(String) }) });
    expect(issuesOf(() => mapper.decode('<a><home lang="no">Oslo</home></a>', xml()))).toEqual([
      issue({ code: 'invalid_type', path: ['home'] }),
    ]);
    expect(mapper.decode('<a><home city="Oslo">My home</home></a>', xml()).home.city).toBe('Oslo');
  });

  it('is refused in a nil element', () => {
    for (const type of [nullable(String), nullable([String])]) {
      expect(issuesOf(() => one({ b: type }).decode(`<a><b ${nil}>x</b></a>`, xml()))).toEqual([
        issue({ code: 'ambiguous' }),
      ]);
    }
  });

  it('is passed over in an element that no field takes', () => {
    expect(plain(one({ id: Number }).decode(`<a id="1"><b ${nil}>x</b></a>`, xml()))).toEqual({ id: 1 });
  });

  it('is not hidden by the mark of an empty list', () => {
    expect(one({ b: optional([String]) }).decode('<a><b empty-list="true">x</b></a>', xml()).b).toEqual(['x']);
  });

  it('is kept when two attributes fit one field', () => {
    const mapper = one({ id: { type: String, name: '@id' } }, { expose: 'all' });
    expect(plain(mapper.decode('<a xml:id="x" id="y"/>', xml()))).toEqual({ id: 'y', '@xml:id': 'x' });
  });
});
