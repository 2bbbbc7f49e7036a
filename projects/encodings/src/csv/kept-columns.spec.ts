import { SerializerFactory, taggedUnion } from 'wireform';
import { csv } from 'wireform/csv';
import { numberText } from 'wireform/dialect';
import { form } from 'wireform/form';
import { collect, issue, issuesOf, model, optional, plain, saying } from '../testing/models.js';

const registry = SerializerFactory({}, { formats: { bank: { keepUnknown: true }, other: { keepUnknown: true } } });
const listOf = (type, context?) => registry.mapper([type], 'bank', context);
const lines = (...rows: string[]) => rows.map((row) => `${row}\r\n`).join('');

describe('CSV under keepUnknown', () => {
  const Entry = model({ itemCode: String, price: Number });
  const entries = listOf(Entry);
  const file = lines(`2,Price,,x,Item Code,x,'=h,#layout,`, `007,1.5,a,=1,A,"b,""c""",'-,null,`, `,2,, ,B,,,,`).replace(
    ', ,',
    ',"  ",',
  );

  it('puts back each column in its place, under its header, with its cells as they came', () => {
    const rows = entries.decode(file, csv());
    expect(plain(rows)).toEqual([
      { price: 1.5, itemCode: 'A' },
      { price: 2, itemCode: 'B' },
    ]);
    rows[0].price = 9;
    expect(entries.encode(rows, csv())).toBe(file.replace('1.5', '9'));
  });

  it('does so in streams, and in another charset', async () => {
    const entry = registry.mapper(Entry, 'bank');
    const chunks = entry.encodeStream(entry.decodeStream([...file], csv()), csv({ writeCharset: 'latin1' }));
    expect(Buffer.concat(await collect(chunks)).toString()).toBe(file);
  });

  it('gives blanks to a new row, and joins the columns of two files', () => {
    const [first] = entries.decode('a,itemCode,price\n1,A,1', csv());
    const [second] = entries.decode('price,itemCode,b,a\n2,B,2,3', csv());
    expect(entries.encode([{ itemCode: 'N', price: 0 }, first, second], csv())).toBe(
      lines('a,itemCode,price,b', ',N,0,', '1,A,1,', '3,B,2,2'),
    );
  });

  it('refuses a kept cell for which the first row of a stream set no column', async () => {
    const [kept] = entries.decode('a,itemCode,price\n1,A,1', csv());
    const [other] = entries.decode('b,itemCode,price\n1,A,1', csv());
    for (const first of [{ itemCode: 'N', price: 0 }, other]) {
      const chunks = registry.mapper(Entry, 'bank').encodeStream([first, kept], csv());
      await expectAsync(collect(chunks)).toBeRejectedWithError(/\[1\].*first row sets/);
    }
  });

  it('leaves a cell of spaces without an apostrophe', () => {
    const mapper = listOf(model({ code: String, note: String }));
    const text = lines('code,note', 'A,"   "');
    expect(mapper.encode(mapper.decode(text, csv()), csv())).toBe(text);
  });

  it('writes a new number with the decimal mark of its file', () => {
    for (const [before, after] of [
      [lines('itemCode;price', 'A;1.50'), lines('itemCode;price', 'A;2.25', 'B;0.5')],
      [lines('itemCode,price', 'A,"1,50"'), lines('itemCode,price', 'A,"2,25"', 'B,"0,5"')],
    ]) {
      const [row] = entries.decode(before, csv());
      row.price = 2.25;
      expect(entries.encode([row, { itemCode: 'B', price: 0.5 }], csv())).toBe(after);
    }
  });

  it('writes a spelt amount without an apostrophe, whatever its sign', () => {
    const mapper = listOf(model({ sum: numberText({ prefix: '$', scale: 2, plus: true }) }));
    expect(mapper.encode([{ sum: -2 }, { sum: 3 }], csv())).toBe(lines('sum', '-$2.00', '+$3.00'));
    expect(mapper.decode(lines('sum', "'-$2.00"), csv())[0].sum).toBe(-2);
  });

  it('leaves a cell as it came while its value stays the same, unless it writes by other options', () => {
    const mapper = listOf(model({ at: Date, sum: Number, ok: Boolean, phone: String }));
    const text = lines('at;sum;ok;phone', '25.12.2025;1.234,50;TRUE;+44');
    const rows = mapper.decode(text, csv());
    expect(mapper.encode(rows, csv())).toBe(text);
    expect(mapper.encode(rows, csv({ decimal: '.' }))).toContain(';1234.5;');
    Object.assign(rows[0], { sum: 2, phone: '=1' });
    expect(mapper.encode(rows, csv())).toBe(lines('at;sum;ok;phone', "25.12.2025;2;TRUE;'=1"));
  });

  it('writes the delimiter that it read, unless told another', () => {
    const rows = entries.decode('itemCode;price;x\nA;1,5;y', csv());
    expect(entries.encode(rows, csv())).toBe(lines('itemCode;price;x', 'A;1,5;y'));
    expect(entries.encode(rows, csv({ delimiter: ',' }))).toBe(lines('itemCode,price,x', 'A,1.5,y'));
  });

  it('writes a field under the alias that it came by, and adds a column only for a value', () => {
    const home = { type: model({ city: String }), aliases: ['addr'] };
    const mapper = listOf(model({ home, zip: { type: String, aliases: ['plz'] }, note: optional(String) }));
    const text = lines('plz,addr.floor,addr[city]', '053,2,Bonn');
    const rows = mapper.decode(text, csv());
    expect(mapper.encode(rows, csv())).toBe(text);
    rows[0].note = 'x';
    expect(mapper.encode(rows, csv())).toBe(lines('plz,addr.floor,addr[city],note', '053,2,Bonn,x'));
  });

  it('keeps a row that has only unknown cells, the rows of a union, and keys inside a JSON cell', () => {
    const Pet = taggedUnion('kind', { cat: model({ lives: Number }), dog: model({ breed: String }) });
    for (const [type, text] of [
      [model({ note: optional(String), name: String }), lines('note,name,x', ',,1')],
      [Pet, lines('x,kind,lives,breed', '1,cat,9,', '2,dog,,pug')],
      [model({ home: model({ city: String }) }), lines('home', '"{""floor"":2,""city"":""Bonn""}"')],
    ]) {
      expect(listOf(type).encode(listOf(type).decode(text, csv()), csv())).toBe(text);
    }
  });

  it('keeps the columns after the fields where there is no header', () => {
    const bare = csv({ header: false });
    const text = lines('A,1,=x,', 'B,2,,y');
    expect(entries.encode(entries.decode(text, bare), bare)).toBe(text);
    expect(issuesOf(() => entries.decode(`${text}C,3,z`, bare))).toEqual([issue({ message: saying('first row') })]);
  });

  it('gives what it kept to no other format, encoding or type', () => {
    const rows = entries.decode(file, csv());
    const clean = lines('itemCode,price', 'A,1.5', 'B,2');
    expect(registry.mapper([Entry], 'other').encode(rows, csv())).toBe(clean);
    expect(listOf(Object).encode(rows, csv())).not.toMatch(/layout|007/);
    expect(entries.encode(rows)).not.toMatch(/layout|007/);
    expect(registry.mapper(Entry, 'bank').encode(rows[0], form())).toBe('itemCode=A&price=1.5');
    expect(listOf(model({ rows: [Entry] })).encode([{ rows }], csv())).not.toMatch(/layout|007/);
    expect(entries.encode(listOf(Entry, { request: true }).decode(file, csv()), csv())).toBe(clean);
  });

  it('still refuses unknown columns where those are errors', () => {
    expect(issuesOf(() => listOf(Entry, { unknownKeys: 'error' }).decode('itemCode,price,x\nA,1,2', csv()))).toEqual([
      issue({ code: 'unknown_key', path: [0, 'x'] }),
    ]);
  });
});

describe('a CSV column of a field outside the view', () => {
  const secret = (options = {}) => ({ type: String, optional: true, groups: ['admin'], ...options });
  const User = model({
    name: String,
    home: model({ city: String, doorCode: secret() }),
    payRate: secret({ aliases: ['wage'], formats: { other: { name: 'gehalt' } } }),
    pin: secret({ name: ['card', 'pin'] }),
  });
  const [everyone, admins] = [listOf(User), listOf(User, { groups: ['admin'] })];
  const spellings = [
    'payRate',
    ' PAY RATE',
    'pay_rate.gross',
    'Wage',
    'gehalt',
    'home.doorCode',
    'Home[Door Code]',
    'card.pin',
  ];

  for (const name of spellings) {
    it(`is never kept as ${name}`, () => {
      const file = `name,${name},home.city,x\nAda,hunter2,Bonn,1`;
      const clean = lines('name,home.city,x', 'Ada,Bonn,1');
      expect(admins.encode(everyone.decode(file, csv()), csv())).toBe(clean);
      expect(everyone.encode(admins.decode(file, csv()), csv())).toBe(clean);
    });
  }

  it('does not pass for an unknown one where there is no header', () => {
    expect(issuesOf(() => everyone.decode('Ada,Bonn,hunter2', csv({ header: false })))).toEqual([
      issue({ message: saying('this view') }),
    ]);
  });
});
