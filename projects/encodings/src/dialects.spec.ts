import { email, enumOf, SerializerFactory } from 'wireform';
import { csv } from 'wireform/csv';
import { dateText } from 'wireform/dates';
import { bareNumber, booleanAs, dotNetDate, enumAs, listText, nullAs, numberText } from 'wireform/dialect';
import { form } from 'wireform/form';
import { ndjson } from 'wireform/ndjson';
import { xml } from 'wireform/xml';
import { issue, issuesOf, model, one, plain } from './testing/models.js';

const cell = (text: string) => (/[, ]/.test(text) ? `"${text}"` : text);
const day = new Date('2020-01-02');

describe('a spelling in a text encoding', () => {
  const spellings = [
    [dateText('EEE, dd MMM yyyy HH:mm:ss xx'), 'Thu, 02 Jan 2020 00:00:00 +0000', day],
    [dateText('yyyyMMdd'), '20200102', day],
    [dateText('dd.MM.yy'), '02.01.20', day],
    [dotNetDate, '/Date(1577923200000)/', day],
    [numberText({ prefix: '$', group: ',', scale: 2, negative: 'parentheses' }), '($1,200.50)', -1200.5],
    [numberText({ decimal: ',', suffix: ' €' }), '-10,22 €', -10.22],
    [numberText({ scale: 2 }), '27.00', 27],
    [numberText({ prefix: '$', plus: true }), '+$327.49', 327.49],
    [numberText({ negative: 'trailing', plus: true }), '5+', 5],
    [numberText(), '0.0000001', 1e-7],
    [bareNumber(BigInt), '698657677329752065', 698657677329752065n],
    [booleanAs('Y', 'N'), 'N', false],
    [booleanAs(1, 0), '1', true],
    [booleanAs('X', ''), '', false],
    [booleanAs('X', ' '), ' ', false],
    [enumAs({ '01': 'open' }), '01', 'open'],
    [nullAs(Date, '0000-00-00 00:00:00'), '0000-00-00 00:00:00', null],
    [nullAs(Number, ''), '', null],
    [listText(Number, ','), '1,2', [1, 2]],
  ] as const;

  for (const [type, text, value] of spellings) {
    it(`reads '${text}' as ${value instanceof Date ? 'a date' : value}, and writes it`, () => {
      const mapper = one({ id: Number, a: type });
      const row = { id: 1, a: value };
      const bare = csv({ header: false, markers: false });
      const wires = [
        [
          xml({ root: 'r' }),
          `<?xml version="1.0" encoding="UTF-8"?>\n<r><id>1</id>${text ? `<a>${text}</a>` : '<a/>'}</r>\n`,
        ],
        [form(), String(new URLSearchParams({ id: '1', a: text }))],
      ] as const;
      for (const [encoding, wire] of wires) {
        expect(mapper.encode(row, encoding)).toBe(wire);
        expect(plain(mapper.decode(wire, encoding))).toEqual(row);
      }
      expect(plain(mapper.decode(`1,${cell(text)}`, bare))).toEqual(row);
      expect(mapper.encode(row, bare).replaceAll('"', '')).toBe(`1,${text}\r\n`);
      for (const encoding of [csv(), ndjson()])
        expect(plain(mapper.decode(mapper.encode(row, encoding), encoding))).toEqual(row);
    });
  }

  it('may be given by the format', () => {
    const types = { Date: dateText('yyyyMMdd'), boolean: booleanAs('J', 'N') };
    const mapper = SerializerFactory({}, { formats: { erp: { types } } }).mapper(
      model({ at: Date, ok: Boolean }),
      'erp',
    );
    expect(mapper.encode({ at: day, ok: true }, csv())).toBe('at,ok\r\n20200102,J\r\n');
    expect(plain(mapper.decode('<r ok="N"><at>20200102</at></r>', xml()))).toEqual({ at: day, ok: false });
  });
});

describe('white space around a value that cannot hold any', () => {
  const padded = [
    [dateText('dd.MM.yy'), '02.01.20', day],
    [numberText({ suffix: ' €' }), '5 €', 5],
    [booleanAs('Y', 'N'), 'Y', true],
    [enumAs({ O: 'open' }), 'O', 'open'],
    [enumOf(['open']), 'open', 'open'],
    [email, 'a@example.com', 'a@example.com'],
  ] as const;

  for (const [type, text, value] of padded) {
    it(`is passed over around '${text}'`, () => {
      expect(one({ a: type }).decode(`<r><a>\r\n  ${text}\r\n</a></r>`, xml()).a).toEqual(value);
      expect(one({ a: type }).decode(`a\n  ${text} `, csv()).a).toEqual(value);
    });
  }
});

describe('markup in an XML number', () => {
  it('is an issue, however the number is spelt', () => {
    for (const type of [Number, numberText()])
      expect(issuesOf(() => one({ n: type }).decode('<r><n>10<sup>2</sup></n></r>', xml()))).toEqual([
        issue({ path: ['n'] }),
      ]);
  });
});
