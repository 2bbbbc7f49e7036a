import {
  createMapper,
  DateFormat,
  dateMapper,
  InvalidArgumentError,
  nullable,
  recordOf,
  SerializerFactory,
  taggedUnion,
  unionOf,
} from 'wireform';
import { csv } from 'wireform/csv';
import {
  collect,
  dayFirst,
  issue,
  issuesOf,
  many,
  model,
  one,
  optional,
  plain,
  saying,
  serializer,
} from '../testing/models.js';

describe('writing CSV', () => {
  it('spreads nested models over dotted columns, and writes lists as JSON', () => {
    const mapper = many({ id: Number, home: model({ city: String }), tags: [String] });
    expect(mapper.encode([{ id: 1, home: { city: 'Oslo' }, tags: ['a'] }], csv())).toBe(
      'id,home.city,tags\r\n1,Oslo,"[""a""]"\r\n',
    );
  });

  it('writes the header of an empty list, and one row for a type that is not a list', () => {
    expect(many({ id: Number }).encode([], csv())).toBe('id\r\n');
    expect(one({ id: Number }).encode({ id: 1 }, csv({ bom: true }))).toBe('\ufeffid\r\n1\r\n');
    expect(serializer.mapper([Number]).encode([1, 2], csv())).toBe('value\r\n1\r\n2\r\n');
  });

  it('escapes what a spreadsheet would run, reversibly, and leaves negative numbers alone', () => {
    const mapper = serializer.mapper([String]);
    const cells = ['=1+1', '+1', '-x', '@a', ' =1', "'=1", '-5', '-1.5', "'tis"];
    const text = mapper.encode(cells, csv());
    expect(text.split('\r\n').slice(1, -1)).toEqual([
      "'=1+1",
      "'+1",
      "'-x",
      "'@a",
      "' =1",
      "''=1",
      '-5',
      '-1.5',
      "'tis",
    ]);
    expect(mapper.decode(text, csv())).toEqual(cells);
  });

  it('escapes a formula in a header that comes from data', () => {
    expect(serializer.mapper([Object]).encode([{ '=x': 1 }], csv())).toBe("'=x\r\n1\r\n");
  });

  it('tells missing, null and empty apart', () => {
    const mapper = many({ id: Number, note: optional(nullable(String)) });
    const rows = [{ id: 1 }, { id: 2, note: null }, { id: 3, note: '' }, { id: 4, note: 'null' }];
    expect(mapper.encode(rows, csv())).toBe("id,note\r\n1,\r\n2,null\r\n3,'\r\n4,'null\r\n");
  });

  it('gives the members of a tagged union the columns of all', () => {
    const [Cat, Dog] = [model({ lives: Number }), model({ breed: String })];
    const pets = [
      { kind: 'cat', lives: 9 },
      { kind: 'dog', breed: 'pug' },
    ];
    const mapper = serializer.mapper([taggedUnion('kind', { cat: Cat, dog: Dog })]);
    expect(mapper.encode(pets, csv())).toBe('kind,lives,breed\r\ncat,9,\r\ndog,,pug\r\n');
  });

  it('writes a model inside itself as JSON, and reads it from dotted columns too', () => {
    const Node = model({ id: Number, parent: optional(() => Node) });
    const mapper = serializer.mapper(Node);
    const node = { id: 1, parent: { id: 2 } };
    expect(mapper.encode(node, csv())).toBe('id,parent\r\n1,"{""id"":2}"\r\n');
    expect(plain(mapper.decode('id,parent.id\n1,2', csv()))).toEqual(node);
  });

  it('follows the format and the view', () => {
    const flags = {
      supportsSerialize: (value) => typeof value === 'boolean',
      serialize: Number,
      supportsDeserialize: (_, type) => type === 'boolean',
      deserialize: (value) => value === 1,
    };
    const User = model({ isActive: Boolean, email: { type: String, groups: ['admin'] } });
    const mapper = SerializerFactory({ flags }, { formats: { old: { naming: 'PascalCase' } } }).mapper([User], 'old');
    expect(mapper.encode([{ isActive: true, email: 'a@b' }], csv())).toBe('IsActive\r\n1\r\n');
    expect(plain(mapper.decode('IsActive,Email\n1,a@b', csv()))).toEqual([{ isActive: true }]);
  });

  it('gives one column to a model that a serializer writes as text', () => {
    const Money = model({ cents: Number }, { name: 'Money' });
    const money = {
      types: [Money],
      supportsSerialize: () => true,
      serialize: ({ cents }) => `${cents}c`,
      supportsDeserialize: () => true,
      deserialize: (text) => ({ cents: parseInt(text) }),
    };
    const mapper = SerializerFactory({ money }).mapper([model({ price: Money })]);
    expect(mapper.encode([{ price: { cents: 5 } }], csv())).toBe('price\r\n5c\r\n');
    expect(plain(mapper.decode('price\n5c', csv()))).toEqual([{ price: { cents: 5 } }]);
  });

  it('refuses what would not read back, and says in which row', () => {
    const untyped = createMapper({ serialize: Number, deserialize: Number });
    const refused = [
      [many({ a: optional(String) }), [{ a: 'x' }, {}], [1]],
      [many({ id: Number, a: optional(model({ b: optional(String) })) }), [{ id: 1, a: {} }], [0, 'a']],
      [many({ a: String }), [{ a: '\ud800' }], [0, 'a']],
      [many({ a: untyped }), [{ a: 1 }], [0, 'a']],
      [many({ 'a.b': String, a: model({ b: String }) }), [], ['a', 'b']],
    ] as const;
    for (const [mapper, rows, path] of refused) {
      expect(issuesOf(() => mapper.encode(rows, csv()))).toEqual([issue({ code: 'unsupported', path })]);
    }
  });

  it('refuses an option that it does not know', () => {
    for (const options of [{ separator: ';' }, { delimiter: ':' }, { charset: 'none' }, { maxRowLength: 0 }]) {
      expect(() => csv(options)).toThrowError(InvalidArgumentError);
    }
  });
});

describe('reading CSV', () => {
  const stock = many({ itemCode: String, price: Number, sold: Boolean });
  const expected = [
    { itemCode: '007', price: 1.5, sold: true },
    { itemCode: 'é€', price: 2, sold: false },
  ];
  const clean = 'itemCode,price,sold\n007,1.5,true\né€,2,false\n';
  const utf16 = Buffer.from(`\ufeff${clean}`, 'utf16le');

  const files = {
    'a clean file': clean,
    'a byte order mark': Buffer.from(`\ufeff${clean}`),
    'UTF-16': utf16,
    'big-endian UTF-16': Buffer.from(utf16).swap16(),
    'Windows-1252': Buffer.from(clean.replace('€', '\x80'), 'latin1'),
    CRLF: clean.replaceAll('\n', '\r\n'),
    'lone CRs': clean.replaceAll('\n', '\r'),
    'mixed line ends': clean.replace('\n', '\r\n'),
    'no final newline': clean.trim(),
    'blank lines and rows of empty cells': `\n${clean.replaceAll('\n', '\n\n,,\n')}`,
    'semicolons and decimal commas': clean.replaceAll(',', ';').replace('1.5', '1,5'),
    tabs: clean.replaceAll(',', '\t'),
    'a sep= line': `sep=:\r\n${clean.replaceAll(',', ':')}`,
    'a title that names a field': `Stock, as of May\nprice\n\n${clean}`,
    'a header in another case and order, padded': ' SOLD , Item Code ,price\nTRUE,007, 1.5 \nFalse,é€,2',
    'quotes around every cell': clean.replace(/[^,\n]+/g, '"$&"').replaceAll('\n', '\r\n'),
    'a delimiter at the end of each row': clean.replaceAll('\n', ',\n'),
    'a space after each delimiter': clean.replaceAll(',', ', ').replace('1.5', '"1.5"'),
    'a space after each delimiter of the header': clean.replace(',price,', ', price, '),
    'other columns': clean.replace(/^(?=.)/gm, 'x,'),
  };
  for (const [name, file] of Object.entries(files)) {
    it(`reads ${name}`, () => expect(plain(stock.decode(file, csv()))).toEqual(expected));
  }

  it('reads aliases, nested paths and defaults', () => {
    const mapper = many({
      city: { type: String, name: ['home', 'city'] },
      zip: { type: String, aliases: ['plz'] },
      count: { type: Number, default: 1 },
    });
    expect(plain(mapper.decode('home.city,plz,count\nBonn,053,', csv()))).toEqual([
      { city: 'Bonn', zip: '053', count: 1 },
    ]);
  });

  it('reads grouped numbers that have one reading', () => {
    const numbers = serializer.mapper([Number]);
    expect(numbers.decode('sep=;\nvalue\n1.234,5\n1.234.567\n1 234\n0,125\n1,234', csv())).toEqual([
      1234.5, 1234567, 1234, 0.125, 1.234,
    ]);
    expect(numbers.decode('value\n"1,234.5"\n1.234', csv())).toEqual([1234.5, 1.234]);
  });

  const ambiguities = [
    [Date, '03/04/2025', 'dateOrder', { dateOrder: 'dmy' }, new Date('2025-04-03')],
    [Date, '03/04/2025', 'dateOrder', { dateOrder: 'mdy' }, new Date('2025-03-04')],
    [dateMapper(DateFormat.Date), '3.4.2025', 'dateOrder', { dateOrder: 'dmy' }, new Date(2025, 3, 3)],
    [Date, '2025-04-03 10:30', 'zone', { zone: 'utc' }, new Date('2025-04-03T10:30Z')],
    [Date, '4/13/2025 12:05 AM', 'zone', { zone: 'local' }, new Date(2025, 3, 13, 0, 5)],
    [Number, '1.234', 'decimal', { decimal: ',' }, 1234],
    [Number, '1.234', 'decimal', { decimal: '.' }, 1.234],
  ] as const;
  for (const [type, cell, option, options, value] of ambiguities) {
    it(`asks for ${option} to read ${cell}, and follows ${JSON.stringify(options)}`, () => {
      const mapper = many({ id: Number, cell: type });
      const file = `Title\nid;cell\n1;${cell}`;
      expect(issuesOf(() => mapper.decode(file, csv()))).toEqual([
        { code: 'ambiguous', path: [0, 'cell'], message: saying(`${option} option`), position: { line: 3, column: 2 } },
      ]);
      expect(mapper.decode(file, csv(options))[0].cell).toEqual(value);
    });
  }

  it('drops the space after a delimiter only if the header has one too', () => {
    const mapper = many({ a: String, b: String });
    expect(mapper.decode('a, b\nx, y\nx, "y, z"\nx,', csv()).map(({ b }) => b)).toEqual(['y', 'y, z', '']);
    expect(plain(many({ a: String, b: String, c: String }).decode('a, b, c\nx, y,"z, z"', csv()))).toEqual([
      { a: 'x', b: 'y', c: 'z, z' },
    ]);
    expect(mapper.decode('a,b\nx, y', csv())[0].b).toBe(' y');
  });

  it('reads a typographic minus and a bare fraction, and refuses a unit', () => {
    const numbers = serializer.mapper([Number]);
    expect(numbers.decode('sep=;\nvalue\n\u22122,5\n,5', csv())).toEqual([-2.5, 0.5]);
    expect(issuesOf(() => numbers.decode('value\n5 kg', csv()))).toEqual([issue({ message: saying('no unit') })]);
  });

  it('leaves a spelling of its own to a hook', () => {
    const mapper = many({ weight: { type: Number, beforeDeserialize: (text) => text.replace(' kg', '') } });
    expect(plain(mapper.decode('weight\n5 kg\n6', csv()))).toEqual([{ weight: 5 }, { weight: 6 }]);
  });

  it('leaves a date to a serializer only where that claims it', () => {
    const registry = SerializerFactory({ dayFirst });
    const file = 'value\n03/04/2025';
    expect(registry.mapper([Date], 'uk').decode(file, csv())).toEqual([new Date('2025-04-03')]);
    expect(issuesOf(() => registry.mapper([Date]).decode(file, csv()))).toEqual([issue({ code: 'ambiguous' })]);
  });

  it('says when the header lacks a required column', () => {
    expect(issuesOf(() => stock.decode('itemCode,sold\na,true', csv()))).toEqual([
      issue({ path: [0, 'price'], message: saying('no column') }),
    ]);
  });

  it('counts the lines inside quoted cells, and never quotes the input', () => {
    const issues = issuesOf(() => stock.decode('itemCode,price,sold\n"a\nb",1,true\nc,hunter2,true', csv()));
    expect(issues).toEqual([issue({ path: [1, 'price'], position: { line: 4, column: 2 } })]);
    expect(JSON.stringify(issues)).not.toContain('hunter2');
  });

  const mistakes = {
    'an open quote': ['itemCode,price,sold\n"a,1,true', 2],
    'a row that is too wide': ['itemCode,price,sold\na,1,5,true', 2],
    'a row that is too narrow': ['itemCode,price,sold\na,1', 2],
    'a column named twice': ['\nitemCode,price,sold,price\na,1,true,2', 2],
    'a file without a header': ['a,1,true', 1],
  } as const;
  for (const [name, [file, line]] of Object.entries(mistakes)) {
    it(`refuses ${name} at its line`, () => {
      expect(issuesOf(() => stock.decode(file, csv()))).toEqual([issue({ position: issue({ line }) })]);
    });
  }

  it('refuses a file that mixes UTF-8 with other bytes, unless told its charset', () => {
    const file = Buffer.from('value\n\xc3\xa9\xe9\n', 'latin1');
    const mapper = serializer.mapper([String]);
    expect(issuesOf(() => mapper.decode(file, csv()))).toEqual([
      issue({ message: saying('charset'), position: { offset: 8 } }),
    ]);
    expect(mapper.decode(file, csv({ charset: 'windows-1252' }))).toEqual(['Ã©é']);
  });

  it('gives up on a header that names too many places in a recursive union', () => {
    const [l, r] = [optional(() => Step), optional(() => Step)];
    const Step = taggedUnion('kind', { a: model({ l, r }), b: model({ l, r }) });
    const path = (index) => [...index.toString(2).padStart(30, '0')].reverse().map((bit) => 'lr'[bit]);
    const names = Array.from({ length: 1000 }, (_, index) => `${path(index).join('.')}.kind`);
    expect(issuesOf(() => serializer.mapper([Step]).decode(`kind,${names}`, csv()))).toEqual([
      issue({ code: 'too_deep' }),
    ]);
  });

  it('reads a deep header of a recursive union, which has a billion ways to its last column', () => {
    const [l, r] = [() => Sum, () => Sum];
    const Sum = taggedUnion('op', { n: model({ v: Number }), add: model({ l, r }), mul: model({ l, r }) });
    expect(plain(serializer.mapper([Sum]).decode(`op,v,${'l.'.repeat(30)}v\nn,1,\n`, csv()))).toEqual([{ v: 1 }]);
  });

  it('prefers a nearby row that names more fields to a title that names some', () => {
    const people = many({ name: String, age: optional(Number) });
    for (const title of ['Name,', 'Name', 'Name,Staff\n\nPrinted,today']) {
      expect(plain(people.decode(`${title}\nname,age\nAda,3`, csv()))).toEqual([{ name: 'Ada', age: 3 }]);
    }
    const log = many({ date: optional(String), text: optional(String), level: optional(Number) });
    expect(plain(log.decode('Date,2025-01-01,\ndate,text\nMay,a', csv()))).toEqual([{ date: 'May', text: 'a' }]);
    expect(plain(people.decode('name\nname\nage', csv()))).toEqual([{ name: 'name' }, { name: 'age' }]);
  });

  const conflicts = [
    [Number, ['2,5', '1.234,5', '1.234'], { decimal: ',' }],
    [Number, ['1.234', '7', '2,5'], { decimal: ',' }],
    [Date, ['13/04/2025', '05/05/2025', '04/13/2025']],
  ] as const;
  for (const [type, cells, options] of conflicts) {
    it(`refuses a column that changes its convention, as in ${cells.join(' and ')}`, () => {
      const mapper = many({ id: Number, cell: type });
      const file = `id\tcell\n${cells.map((cell) => `0.5\t${cell}\n`).join('')}`;
      expect(issuesOf(() => mapper.decode(file, csv()))).toEqual([issue({ code: 'ambiguous', path: [2, 'cell'] })]);
      if (options)
        expect(mapper.decode(file.replaceAll('0.5', '1'), csv(options)).map(({ cell }) => cell)).toContain(1234);
    });
  }

  it('lets no default stand in for a cell that it rejected, however many there are', async () => {
    const Row = model({ k: String, n: { type: nullable(Number), default: 0 } });
    const file = `k;n\n${'a;1.234\n'.repeat(150)}b;2`;
    for (const registry of [serializer, SerializerFactory({ dayFirst })]) {
      const { value, issues } = registry.mapper([nullable(Row)]).salvage(file, { encoding: csv(), compact: true });
      expect([plain(value), issues.length]).toEqual([[{ k: 'b', n: 2 }], 100]);
      const rows = registry.mapper(Row).decodeStream([file], csv(), { onError() {} });
      expect(plain(await collect(rows))).toEqual([{ k: 'b', n: 2 }]);
    }
    const mapper = serializer.mapper([Row]);
    expect(mapper.salvage('k;n\na;1.234', { encoding: csv(), compact: true }).issues).toEqual([
      issue({ code: 'ambiguous' }),
    ]);
    expect(plain(mapper.salvage(file, { encoding: csv() }).value[0])).toEqual({ k: 'a' });
  });

  it('reports an unknown column when unknown keys are errors', () => {
    const strict = serializer.mapper([model({ id: Number })], null, { unknownKeys: 'error' });
    expect(issuesOf(() => strict.decode('id,role\n1,admin', csv()))).toEqual([
      issue({ code: 'unknown_key', path: [0, 'role'] }),
    ]);
  });

  it('salvages the rows around bad ones', () => {
    const file = 'itemCode,price,sold\n007,1.5,true\nx,free,true\nx,1\né€,2,false';
    const { value, issues } = stock.salvage(file, { encoding: csv(), compact: true });
    expect(plain(value)).toEqual(expected);
    expect(issues.map(({ position }) => position.line).sort()).toEqual([3, 4]);
  });

  it('reads a blank file as no rows, and refuses two rows for a type that is not a list', () => {
    expect(stock.decode('\n', csv())).toEqual([]);
    expect(issuesOf(() => one({ id: Number }).decode('id\n1\n2', csv()))).toEqual([
      issue({ message: saying('[Type]') }),
    ]);
  });
});

describe('a blank CSV cell under a key that no model declares', () => {
  const records = serializer.mapper([recordOf(String)]);

  it('is empty text in quotes, and a missing key without them', () => {
    expect(records.decode('a,b\n"",1\n,2\n"x,""y""",""\r\n', csv())).toEqual([
      { a: '', b: '1' },
      { b: '2' },
      { a: 'x,"y"', b: '' },
    ]);
    expect(records.decode('a, b, c\nx, "y, z", ""', csv())).toEqual([{ a: 'x', b: 'y, z', c: '' }]);
  });

  it('is kept wherever the value may be text', async () => {
    const file = 'a,b,c\n""," ",1';
    for (const type of [Object, recordOf(unionOf(String, Number)), model({ c: Number }, { expose: 'all' })]) {
      const rows = serializer.mapper(type).decodeStream([...file], csv());
      expect(plain(await collect(rows))).toEqual([{ a: '', b: ' ', c: 1 }]);
    }
    expect(one({ m: recordOf(nullable(String)) }).decode('m.a,m.b\n"",1', csv()).m).toEqual({ a: '', b: '1' });
  });

  it('is missing where the value cannot be text, as it is in an optional field', () => {
    expect(serializer.mapper([recordOf(Number)]).decode('a,b\n"",1', csv())).toEqual([{ b: 1 }]);
    expect(plain(many({ a: optional(String), b: Number }).decode('a,b\n"","1"', csv()))).toEqual([{ b: 1 }]);
  });
});

describe('a CSV column that belongs to a field', () => {
  it('is read with brackets in place of dots', () => {
    const mapper = one({ id: Number, home: optional(model({ city: String })) });
    expect(plain(mapper.decode('id,home[city]\n1,Oslo', csv()))).toEqual({ id: 1, home: { city: 'Oslo' } });
  });

  it('is refused if it names one item of a list', () => {
    const mapper = one({ id: Number, tags: optional([String]) });
    for (const name of ['tags.0', 'tags[0]', 'tags[]', 'tags.0.name']) {
      expect(issuesOf(() => mapper.decode(`id,${name}\n1,a`, csv()))).toEqual([
        issue({ message: saying('one item'), position: { line: 1, column: 2 } }),
      ]);
    }
    expect(plain(mapper.decode('id,tags.count\n1,2', csv()))).toEqual({ id: 1 });
  });

  it('is refused if the whole object has a cell too', () => {
    const mapper = one({ home: model({ city: optional(String) }) });
    expect(issuesOf(() => mapper.decode('home,home.city\n{},Oslo', csv()))).toEqual([
      issue({ code: 'ambiguous', path: ['home'] }),
    ]);
  });

  it('is refused if its name is too deep to follow', () => {
    const Node = model({ id: optional(Number), up: optional(() => Node) });
    expect(issuesOf(() => serializer.mapper(Node).decode(`id,${'up.'.repeat(32)}id\n1,2`, csv()))).toEqual([
      issue({ code: 'too_deep' }),
    ]);
  });
});

describe('a CSV row', () => {
  it('keeps its spaces under a name that has one inside its quotes', () => {
    const mapper = serializer.mapper(recordOf(String));
    const row = { a: 'x', ' b': ' y' };
    expect(mapper.decode(mapper.encode(row, csv()), csv())).toEqual(row);
  });

  it('of a tagged union has no unknown column when those are errors', () => {
    const Pet = taggedUnion('kind', { cat: model({ lives: Number }) });
    const strict = serializer.mapper([Pet], null, { unknownKeys: 'error' });
    expect(issuesOf(() => strict.decode('kind,lives,role\ncat,9,admin', csv()))).toEqual([
      issue({ code: 'unknown_key', path: [0, 'role'] }),
    ]);
  });

  it('keeps U+FEFF at its start, where a chunk starts too', async () => {
    const rows = serializer.mapper(String).decodeStream(['value\n', '\ufeffa\nb', '\n'], csv());
    expect(await collect(rows)).toEqual(['\ufeffa', 'b']);
  });
});
