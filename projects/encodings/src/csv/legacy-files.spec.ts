import { InvalidArgumentError, nullable, recordOf, SerializerFactory, taggedUnion } from 'wireform';
import { csv } from 'wireform/csv';
import { collect, issue, issuesOf, many, model, optional, plain, saying, serializer } from '../testing/models.js';

const Entry = model({ text: String, amount: Number });
const entries = serializer.mapper([Entry]);
const rows = [
  { text: 'Rent', amount: -5.5 },
  { text: 'Pay', amount: 9 },
];
const streamed = async (file, encoding, options?) =>
  plain(await collect(serializer.mapper(Entry).decodeStream([...file], encoding, options)));

describe('CSV without a header', () => {
  const bare = csv({ header: false });

  it('is the fields in order, both ways and in streams', async () => {
    const file = 'Rent,-5.5\r\nPay,9\r\n';
    expect(entries.encode(rows, bare)).toBe(file);
    expect(plain(entries.decode(file, bare))).toEqual(rows);
    expect(await streamed(file, bare)).toEqual(rows);
    expect((await collect(serializer.mapper(Entry).encodeStream(rows, bare))).join('')).toBe(file);
    expect([entries.encode([], bare), entries.decode('', bare)]).toEqual(['', []]);
  });

  it('spreads nested models and unions as a header would, and gives an alias no column', () => {
    const Pet = taggedUnion('kind', { cat: model({ lives: Number }), dog: model({ breed: String }) });
    const home = { type: model({ city: { type: String, aliases: ['ort'] } }), aliases: ['address'] };
    const mapper = many({ id: { type: Number, aliases: ['no', ['old', 'id']] }, home, pet: Pet });
    const value = [{ id: 1, home: { city: 'Oslo' }, pet: { kind: 'dog', breed: 'pug' } }];
    expect(mapper.encode(value, bare)).toBe('1,Oslo,dog,,pug\r\n');
    expect(plain(mapper.decode('1,Oslo,dog,,pug', bare))).toEqual([{ ...value[0], pet: { breed: 'pug' } }]);
  });

  it('finds its delimiter, and asks where two would fit', async () => {
    for (const file of [
      'Rent\t-5.5\nPay\t9',
      '\n"Rent";"-5,5"\nPay;9',
      'sep=;\nRent;-5,5\nPay;9',
      'Rent|-5.5\rPay|9\r',
    ]) {
      expect(plain(entries.decode(file, bare))).toEqual(rows);
      expect(await streamed(file, bare)).toEqual(rows);
    }
    expect(issuesOf(() => entries.decode('Rent;-5,5', bare))).toEqual([issue({ message: saying('delimiter option') })]);
    expect(entries.decode('Rent;-5,5', csv({ header: false, delimiter: ';' }))[0].amount).toBe(-5.5);
  });

  it('refuses a row of another width, and counts lines from the first', () => {
    expect(issuesOf(() => entries.decode('Rent,5,5\nPay\nTax,x', bare)).map(({ position }) => position)).toEqual([
      { line: 1 },
      { line: 2 },
      { line: 3, column: 2 },
    ]);
  });

  it('is refused for a type whose keys are open', () => {
    for (const type of [Object, recordOf(String), model({}, { expose: 'all' })]) {
      expect(() => serializer.mapper([type]).decode('a', bare)).toThrowError(InvalidArgumentError, /need a header/);
      expect(() => serializer.mapper([type]).encode([{ a: 'b' }], bare)).toThrowError(InvalidArgumentError);
    }
  });

  it('names the option when it is read without, also if a cell happens to name a field', () => {
    for (const file of ['Rent,5\nPay,9', 'Text,5\nPay,9']) {
      expect(issuesOf(() => entries.decode(file, csv()))).toEqual([issue({ message: saying('header: false') })]);
    }
  });
});

describe('a CSV footer', () => {
  const table = 'text,amount\nRent,-5.5\nPay,9\n';

  it('is passed over whatever it holds, in streams too', async () => {
    for (const footer of ['Total,3.5\nEnd', '\n,,\n2 rows\n\n"a\nb","1,5",c\n\n']) {
      expect(plain(entries.decode(table + footer, csv({ skipFooter: 2 })))).toEqual(rows);
      expect(await streamed(table + footer, csv({ skipFooter: 2 }))).toEqual(rows);
    }
    expect(entries.decode(table, csv({ skipFooter: 3 }))).toEqual([]);
  });

  it('leaves the rows above it their lines, and hides no open quote', () => {
    const encoding = csv({ skipFooter: 1 });
    expect(issuesOf(() => entries.decode(`${table}Tax,x\nEnd`, encoding))).toEqual([
      issue({ position: { line: 4, column: 2 } }),
    ]);
    expect(issuesOf(() => entries.decode(`${table}"Tax,1\nFee,2\nEnd`, encoding))).toEqual([
      issue({ message: saying('not closed') }),
    ]);
  });

  it('names the option when it is read as data', async () => {
    for (const footer of ['Total:,3.5 EUR\n', '2 rows\n', 'Closing balance,\n\n']) {
      expect(issuesOf(() => entries.decode(table + footer, csv()))).toEqual([issue({ message: saying('skipFooter') })]);
    }
    await expectAsync(streamed(`${table}Total,n/a\n`, csv())).toBeRejectedWithError(/skipFooter/);
    expect(issuesOf(() => entries.decode(`${table}Tax,x`, csv()))[0].message).not.toContain('skipFooter');
  });

  it('is not written, so strict refuses to write a file that would read back without its last row', async () => {
    const strict = SerializerFactory({}, { strict: true });
    const refusal = [InvalidArgumentError, /writes no footer/] as const;
    for (const encoding of [csv({ skipFooter: 1 }), csv({ skipFooter: 1, writeCharset: 'latin1' })]) {
      expect(() => strict.mapper([Entry]).encode(rows, encoding)).toThrowError(...refusal);
      expect(() => strict.mapper(Entry).encode(rows[0], encoding)).toThrowError(...refusal);
      for (const source of [rows, []])
        await expectAsync(collect(strict.mapper(Entry).encodeStream(source, encoding))).toBeRejectedWithError(
          ...refusal,
        );
      expect(plain(strict.mapper([Entry]).decode(`${table}End`, encoding))).toEqual(rows);
    }
    expect(strict.mapper([Entry]).encode(rows, csv({ skipFooter: 0 }))).toBe(table.replaceAll('\n', '\r\n'));
    expect(entries.encode(rows, csv({ skipFooter: 1 }))).toBe(table.replaceAll('\n', '\r\n'));
  });

  it('is a whole number of rows', () => {
    for (const skipFooter of [-1, 1.5, true]) expect(() => csv({ skipFooter })).toThrowError(InvalidArgumentError);
  });
});

describe('a CSV row that could be data', () => {
  const people = many({ name: String, age: optional(Number) });
  const salvaged = (file) => {
    const { value, issues } = people.salvage(file, { encoding: csv(), compact: true });
    return [value.map(({ name }) => name), issues.map(({ code, position }) => [code, position.line])];
  };

  it('is read although a later row names more fields, which is an issue', () => {
    expect(salvaged('name\nAda\nBob\nname,age\nEve')).toEqual([['Ada', 'Bob', 'Eve'], [['ambiguous', 4]]]);
    expect(salvaged('name\n\nAda\n\nname;age')).toEqual([['Ada'], [['ambiguous', 5]]]);
    expect(salvaged('Staff\nname,city\nAda,Oslo\n\nname,age')).toEqual([['Ada'], [['ambiguous', 5]]]);
    expect(salvaged('name,city\n\nAda,Oslo\n\nname,age,city')).toEqual([['Ada'], [['ambiguous', 5]]]);
    expect(salvaged('name,city\n\nAda,Oslo\nname,age,city')).toEqual([['Ada'], [['ambiguous', 4]]]);
  });

  it('is an issue right above the header, as after sorting a sheet', () => {
    expect(salvaged('Ada,3\nname,age\nZoe,4')).toEqual([['Zoe'], [['ambiguous', 1]]]);
  });

  it('is a title if a blank line sets it apart, or if it is mostly padding', () => {
    for (const title of ['Year,2025\n', 'Year,2025\n,', 'Staff,', 'Printed,today']) {
      expect(salvaged(`${title}\nname,age\nZoe,4`)).toEqual([['Zoe'], []]);
    }
  });
});

describe('CSV in another charset', () => {
  const texts = serializer.mapper([String]);
  const hexOf = (text, writeCharset) =>
    Buffer.from(texts.encode([text], csv({ writeCharset, header: false }))).toString('hex');

  const samples = [
    ['latin1', 'ö£', 'f6a30d0a', 'iso-8859-1'],
    ['windows-1252', 'ö€', 'f6800d0a', 'windows-1252'],
    ['ISO-8859-15', '€', 'a40d0a', 'iso-8859-15'],
    ['cp1251', 'Я', 'df0d0a', 'windows-1251'],
    ['Shift_JIS', '円ｱ', '897eb10d0a', 'shift_jis'],
    ['utf8', 'ö', 'c3b60d0a', 'utf-8'],
    ['utf-16le', 'ö', 'fffef6000d000a00', 'utf-16le'],
    ['utf-16be', '😀', 'feffd83dde00000d000a', 'utf-16be'],
  ];
  for (const [writeCharset, text, hex, name] of samples) {
    it(`is written as bytes in ${writeCharset}, says so in its media type, and reads back`, () => {
      const encoding = csv({ writeCharset });
      expect([hexOf(text, writeCharset), encoding.mediaType]).toEqual([hex, `text/csv; charset=${name}`]);
      expect(texts.decode(texts.encode([text], encoding), encoding)).toEqual([text]);
    });
  }

  it('is bytes in a stream too', async () => {
    const chunks = await collect(serializer.mapper(String).encodeStream(['ä', 'ö'], csv({ writeCharset: 'latin1' })));
    expect(Buffer.concat(chunks).toString('latin1')).toBe('value\r\nä\r\nö\r\n');
  });

  it('refuses a character that the charset lacks, though Windows has it', () => {
    for (const [writeCharset, text] of [
      ['iso-8859-1', '€'],
      ['latin1', '\x80'],
      ['ascii', 'ö'],
      ['cp1252', '😀'],
    ]) {
      expect(issuesOf(() => entries.encode([rows[0], { text, amount: 1 }], csv({ writeCharset })))).toEqual([
        issue({ code: 'unsupported', path: [1, 'text'], message: saying('lacks') }),
      ]);
    }
    expect(issuesOf(() => many({ '€': Number }).encode([], csv({ writeCharset: 'latin1' })))).toHaveSize(1);
  });

  it('refuses a charset that it cannot write, and a byte order mark that the charset lacks', () => {
    for (const options of [
      { writeCharset: 'none' },
      { writeCharset: 'iso-2022-jp' },
      { writeCharset: 'latin1', bom: true },
    ]) {
      expect(() => csv(options)).toThrowError(InvalidArgumentError);
    }
  });
});

describe('CSV without markers', () => {
  const unmarked = csv({ markers: false });
  const notes = many({ id: Number, note: optional(nullable(String)) });

  it('has each text as it is, both ways', () => {
    const values = ['-$123.45', '+44 20', '=1', "'=1", "'", 'null'].map((note) => ({ id: 1, note }));
    const file = `id,note\r\n${values.map(({ note }) => `1,${note}\r\n`).join('')}`;
    expect(notes.encode(values, unmarked)).toBe(file);
    expect(plain(notes.decode(file, unmarked))).toEqual(values);
    expect(serializer.mapper([Object]).encode([{ '@id': '7' }], unmarked)).toBe('@id\r\n7\r\n');
  });

  it('has a blank for whatever is missing, null or empty', () => {
    expect(notes.encode([{ id: 1 }, { id: 2, note: null }, { id: 3, note: '' }], unmarked)).toBe(
      'id,note\r\n1,\r\n2,\r\n3,\r\n',
    );
    const homes = many({ home: optional(nullable(model({ city: optional(String) }))) });
    expect(homes.encode([{ home: null }, { home: {} }], unmarked)).toBe('home.city\r\n""\r\n""\r\n');
  });

  it('still tells quoted empty text from a missing key', () => {
    expect(serializer.mapper([recordOf(String)]).decode(`a,b,c\n"",,'`, unmarked)).toEqual([{ a: '', c: "'" }]);
  });
});
