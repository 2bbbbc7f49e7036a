import { InvalidArgumentError, taggedUnion } from 'wireform';
import { xml } from 'wireform/xml';
import { issue, issuesOf, model, one, optional, plain, saying, serializer } from '../testing/models.js';

const XSI = 'http://www.w3.org/2001/XMLSchema-instance';
const feed = (body: string) => `<item xmlns:atom="urn:atom" xmlns:slash="urn:slash">${body}</item>`;

describe('XML names of several namespaces that fit one field', () => {
  const links = ['<link>x</link>', '<atom:link href="y"/>'];

  it('leave it to the one with its very name, in any order', () => {
    for (const body of [links.join(''), [...links].reverse().join(''), `<link xmlns="urn:atom"/>${links[0]}`]) {
      expect(one({ link: String }).decode(feed(body), xml()).link).toBe('x');
      expect(one({ link: [String] }).decode(feed(body), xml()).link).toEqual(['x']);
    }
  });

  it('each fill their own field, whatever prefix the document chose', () => {
    const mapper = one({ link: String, self: { type: String, name: ['a:link', '@href'] } });
    const encoding = xml({ namespaces: { a: 'urn:atom' } });
    expect(plain(mapper.decode(feed(links.join('')), encoding))).toEqual({ link: 'x', self: 'y' });
  });

  it('are all items of a list where each has a value', () => {
    const file = feed('<tag>a</tag><slash:tag>b</slash:tag>');
    expect(one({ tag: [String] }).decode(file, xml()).tag).toEqual(['a', 'b']);
  });

  it('are an issue where nothing tells which is meant', () => {
    const file = feed('<atom:link>x</atom:link><slash:link>y</slash:link>');
    expect(issuesOf(() => one({ link: String }).decode(file, xml()))).toEqual([issue({ path: ['link'] })]);
  });

  it('have an issue placed at the one that was read', () => {
    const issues = issuesOf(() => one({ link: Number }).decode(feed(`${links[1]}\n${links[0]}`), xml()));
    expect(issues).toEqual([issue({ position: issue({ line: 2 }) })]);
  });
});

describe('matchNamespaces', () => {
  const matching = (namespaces, options = {}) => xml({ namespaces, matchNamespaces: true, ...options });

  it('never fills a field from another namespace', () => {
    const mapper = one({ comments: optional(String), id: { ...optional(String), name: '@id' } });
    const file = '<item xmlns:s="urn:s" s:id="1"><s:comments>3</s:comments><comments xmlns="urn:s">4</comments></item>';
    expect(plain(mapper.decode(file, matching({})))).toEqual({});
    expect(plain(mapper.decode('<item id="1"><comments>3</comments></item>', matching({ '': 'urn:a' })))).toEqual({
      id: '1',
    });
  });

  it('goes by the URI, even where the document swaps the prefixes', () => {
    const mapper = one({ n: Number, a: { type: Number, name: 'a:n' }, b: { type: Number, name: '@b:n' } });
    const encoding = matching({ '': 'urn:d', a: 'urn:a', b: 'urn:b' }, { root: 'r' });
    const file = '<b:r xmlns="urn:a" xmlns:b="urn:d" xmlns:a="urn:b" a:n="3"><n>2</n><b:n>1</b:n><a:n>9</a:n></b:r>';
    const value = mapper.decode(file, encoding);
    expect(plain(value)).toEqual({ n: 1, a: 2, b: 3 });
    expect(mapper.decode(mapper.encode(value, encoding), encoding)).toEqual(value);
    expect(issuesOf(() => mapper.decode('<r/>', encoding))).toEqual([issue({ message: saying('root element') })]);
  });

  it('reports an element of another namespace as an unknown key, at its line', () => {
    const mapper = serializer.mapper(model({ n: optional(Number) }), null, { unknownKeys: 'error' });
    expect(issuesOf(() => mapper.decode(feed('\n<slash:n>1</slash:n>'), matching({})))).toEqual([
      issue({ code: 'unknown_key', path: ['slash:n'], position: issue({ line: 2 }) }),
    ]);
  });

  describe('in xsi:type', () => {
    const [Cat, Dog] = [model({ lives: Number }), model({})];
    const pet = serializer.mapper(taggedUnion('@xsi:type', { 'p:Cat': Cat, Dog }));
    const typed = (type: string) =>
      `<pet xmlns="urn:d" xmlns:i="${XSI}" xmlns:ns5="urn:p" xmlns:d="urn:d" xmlns:p="urn:other" i:type="${type}"><lives>9</lives></pet>`;
    const encoding = matching({ '': 'urn:d', p: 'urn:p' });

    it('finds the member of a tagged union', () => {
      const cat = pet.decode(typed('ns5:Cat'), encoding);
      expect(cat).toBeInstanceOf(Cat);
      expect(pet.decode(pet.encode(cat, encoding), encoding)).toEqual(cat);
      for (const type of ['Dog', ' d:Dog ']) expect(pet.decode(typed(type), encoding)).toBeInstanceOf(Dog);
      expect(pet.decode(typed('Cat'), matching({ '': 'urn:d', p: 'urn:d' }))).toBeInstanceOf(Cat);
    });

    it('refuses a type of another namespace', () => {
      for (const type of ['p:Cat', 'Cat', 'ns5:Dog', 'unbound:Dog']) {
        expect(issuesOf(() => pet.decode(typed(type), encoding))).toEqual([issue({ path: ['@xsi:type'] })]);
      }
    });

    it('does not write a type whose prefix is not declared', () => {
      const issues = issuesOf(() => pet.encode(Object.assign(new Cat(), { lives: 1 }), matching({})));
      expect(issues).toEqual([issue({ message: saying('prefix p') })]);
    });
  });

  it('refuses a name whose prefix has no URI', () => {
    const mapper = one({ n: { ...optional(Number), name: 'slash:n' } });
    expect(() => mapper.decode(feed('<slash:n/>'), matching({}))).toThrowError(InvalidArgumentError, /prefix slash/);
    expect(() => matching({}, { root: 's:all' })).toThrowError(InvalidArgumentError, /prefix s/);
  });
});
