import { InvalidArgumentError, nullable, recordOf } from 'wireform';
import { form } from 'wireform/form';
import { issue, issuesOf, model, one, optional, plain, saying, serializer } from '../testing/models.js';

describe('a form', () => {
  const order = one({ code: String, tags: [String], lines: [model({ count: Number })], page: optional(Number) });
  const value = { code: '007', tags: ['a b'], lines: [{ count: 1 }, { count: 2 }] };

  it('repeats a name for scalars, and numbers the objects of a list', () => {
    expect(order.encode({ ...value, tags: ['a b', '&'] }, form())).toBe(
      'code=007&tags=a+b&tags=%26&lines.0.count=1&lines.1.count=2',
    );
  });

  it('reads dots, brackets, a question mark, gaps between indexes and an empty number', () => {
    for (const text of [
      'code=007&tags=a+b&lines.0.count=1&lines.1.count=2',
      '?lines[10][count]=2&lines%5B9%5D.count=1&tags[]=a%20b&code=007&page=\n',
    ]) {
      expect(plain(order.decode(Buffer.from(text), form()))).toEqual(value);
    }
  });

  it('reads a required list that was not sent as empty', () => {
    expect(plain(order.decode('code=', form()))).toEqual({ code: '', tags: [], lines: [] });
  });

  it('reads a declared name that has a dot', () => {
    expect(one({ mode: { type: String, name: 'hub.mode' } }).decode('hub.mode=on', form()).mode).toBe('on');
  });

  it('does not drop what stands beside a declared name that has a dot', () => {
    const fields = { mode: { type: String, name: 'hub.mode' } };
    const text = 'hub.mode=on&hub.topic=news';
    expect(plain(one(fields, { expose: 'all' }).decode(text, form()))).toEqual({ mode: 'on', hub: { topic: 'news' } });
    const strict = serializer.mapper(model(fields), null, { unknownKeys: 'error' });
    expect(issuesOf(() => strict.decode(text, form()))).toEqual([issue({ code: 'unknown_key', path: ['hub'] })]);
    expect(strict.decode('hub[mode]=on', form()).mode).toBe('on');
  });

  it('does not take JSON for a form with nothing filled in', () => {
    expect(issuesOf(() => one({ page: optional(Number) }).decode('{"page":2}', form()))).toEqual([
      issue({ code: 'syntax', message: saying('JSON') }),
    ]);
  });

  it('reads any number of objects that a model declares', () => {
    const mapper = serializer.mapper(recordOf(model({ n: Number })));
    const text = Array.from({ length: 60_000 }, (_, index) => `k${index}.n=1`).join('&');
    expect(Object.keys(mapper.decode(text, form())).length).toBe(60_000);
  });

  it('takes __proto__ as data', () => {
    const read = serializer.mapper(recordOf(Object)).decode('__proto__[admin]=true', form());
    expect([Object.keys(read), read.admin, {}['admin']]).toEqual([['__proto__'], undefined, undefined]);
  });

  const mistakes = {
    'an index over the limit': ['code=&lines.1001.count=1', 'too_big', 'maxIndex'],
    'a name over the depth limit': [`code=&a${'.a'.repeat(200)}=1`, 'too_deep', 'maxDepth'],
    'escapes that are not UTF-8': ['code=&tags=%E9', 'syntax', 'UTF-8'],
    'a name with both a value and parts': ['code=&lines=1&lines.0.count=1', 'syntax', 'both'],
    'a list without indexes': ['code=&lines.count=1', 'syntax', 'index'],
    'two values for one number': ['code=&page=1&page=2', 'invalid_type', 'array'],
  };
  for (const [name, [text, code, words]] of Object.entries(mistakes)) {
    it(`refuses ${name} at its column`, () => {
      expect(issuesOf(() => order.decode(text, form()))).toEqual([
        issue({ code, message: saying(words), position: { column: 7 } }),
      ]);
    });
  }

  it('takes a higher limit for indexes', () => {
    expect(order.decode('code=&lines.1001.count=1', form({ maxIndex: 2000 })).lines.length).toBe(1);
  });

  it('refuses to write what would not read back', () => {
    expect(issuesOf(() => one({ a: nullable(String) }).encode({ a: '' }, form()))).toEqual([issue({ path: ['a'] })]);
    expect(issuesOf(() => order.encode({ lines: [{}, {}, {}] }, form({ maxIndex: 1 })))).toEqual([
      issue({ path: ['lines'] }),
    ]);
    expect(issuesOf(() => serializer.mapper([Number]).encode([1], form()))).toEqual([issue({ code: 'unsupported' })]);
  });
});

describe('a form in another charset', () => {
  const person = one({ name: String });

  it('is read and written by option, which the issue names', () => {
    const latin = form({ charset: 'windows-1252' });
    expect(person.decode('name=J%F6rg+%80%2B=%', latin).name).toBe('Jörg €+=%');
    expect(person.decode(Buffer.from('name=Jörg', 'latin1'), latin).name).toBe('Jörg');
    expect(person.encode({ name: 'Jörg €+&' }, latin)).toBe('name=J%F6rg+%80%2B%26');
    expect(latin.mediaType).toBe('application/x-www-form-urlencoded; charset=windows-1252');
    expect(issuesOf(() => person.decode('name=J%F6rg', form()))).toEqual([
      issue({ message: saying('charset option') }),
    ]);
  });

  it('may have the second byte of a character unescaped', () => {
    expect(person.decode('name=%83A%83%43', form({ charset: 'shift_jis' })).name).toBe('アイ');
  });

  it('refuses a character that the charset lacks, and a charset that no form has', () => {
    expect(issuesOf(() => person.encode({ name: '€' }, form({ charset: 'latin1' })))).toEqual([
      issue({ code: 'unsupported', path: ['name'] }),
    ]);
    for (const charset of ['none', 'utf-16']) expect(() => form({ charset })).toThrowError(InvalidArgumentError);
  });
});

describe('a form with brackets', () => {
  const brackets = form({ brackets: true });

  it('names nested values and lists as PHP does, and reads back', () => {
    const mapper = one({ metadata: recordOf(String), tags: [String], lines: [model({ 'a.b': Number })] });
    const value = { metadata: { order: '[7]' }, tags: ['é'], lines: [{ 'a.b': 1 }] };
    const text = mapper.encode(value, brackets);
    expect(text).toBe('metadata[order]=%5B7%5D&tags[]=%C3%A9&lines[0][a.b]=1');
    expect(plain(mapper.decode(text, brackets))).toEqual(value);
  });

  it('does not write an empty key as the mark of a list', () => {
    const mapper = one({ m: recordOf(String) });
    expect(mapper.decode(mapper.encode({ m: { '': 'x' } }, brackets), brackets).m).toEqual({ '': 'x' });
  });
});
