// The payloads that are CSV or a form.
import { integer } from 'wireform';
import { csv } from 'wireform/csv';
import { dateText } from 'wireform/dates';
import { booleanAs, numberText } from 'wireform/dialect';
import { form } from 'wireform/form';
import { cells, formPairs } from './judges.js';
import { at, model } from './round-trip.js';

const german = { decimal: ',', group: '.', scale: 2 };
const maybeAmount = { type: Number, optional: true };

export const tablePayloads = {
  'dkb-cash.csv': {
    encoding: csv({ writeCharset: 'latin1', markers: false }),
    charset: 'latin1',
    format: { types: { Date: dateText('dd.MM.yyyy'), number: numberText(german) } },
    type: [
      model({
        booked: at('Buchungstag', Date),
        party: at('Auftraggeber / Begünstigter', String),
        amount: at('Betrag (EUR)', Number),
      }),
    ],
    values: (rows) => [
      [rows.map(({ amount }) => amount), [45.67, -16.78]],
      [rows[0].booked, new Date('2018-10-19')],
    ],
    change: (rows) => (rows[0].party = 'Müller'),
    edit: ['Foo Firma', 'Müller'],
    judge: cells(';', 'Buchungstag'),
  },

  'dkb-giro.csv': {
    encoding: csv({ markers: false }),
    format: { types: { Date: dateText('dd.MM.yy'), number: numberText({ ...german, suffix: ' €' }) } },
    type: [model({ booked: at('Buchungsdatum', Date), amount: at('Betrag (€)', Number) })],
    values: (rows) => [
      [rows.map(({ amount }) => amount), [100_000, -10.22, -10.22, -1234.56, 2345.67]],
      [rows[0].booked, new Date('2023-08-25')],
    ],
    change: (rows) => (rows[0].amount = -2000),
    edit: ['100.000,00', '-2.000,00'],
    // Some amounts have a plain space before the sign, and some a no-break one.
    judge: (text) => cells(';', 'Buchungsdatum')(text.replaceAll('\u00a0€', ' €')),
  },

  'nationwide.csv': {
    encoding: csv({ header: false, markers: false }),
    format: { types: { Date: dateText('dd MMM yyyy'), number: numberText({ prefix: '£', scale: 2 }) } },
    type: [model({ day: Date, kind: String, text: String, paidOut: maybeAmount, paidIn: maybeAmount })],
    values: (rows) => [
      [rows.map(({ paidOut }) => paidOut), [undefined, 20, 19.77, 100]],
      [rows[0].day, new Date('2013-11-07')],
    ],
    change: (rows) => (rows[1].paidOut = 25),
    edit: ['£20.00', '£25.00'],
    judge: cells(','),
  },

  'gtfs-calendar.txt': {
    encoding: csv({ markers: false }),
    format: { naming: 'snake_case', types: { Date: dateText('yyyyMMdd'), boolean: booleanAs(1, 0) } },
    type: [model({ monday: Boolean, sunday: Boolean, startDate: Date, endDate: Date })],
    values: ([, weekend]) => [
      [
        [weekend.monday, weekend.sunday],
        [false, true],
      ],
      [weekend.endDate, new Date('2010-12-31')],
    ],
    change: ([, weekend]) => (weekend.monday = true),
    edit: ['WE,0', 'WE,1'],
    judge: cells(','),
  },

  // A time of day is text, since one past midnight is written as 25:00:00.
  'gtfs-stop_times.txt': {
    encoding: csv({ markers: false }),
    format: { naming: 'snake_case' },
    type: [model({ arrivalTime: String, stopSequence: integer, shapeDistTraveled: maybeAmount })],
    values: (rows) => [
      [rows.length, 28],
      [{ ...rows[1] }, { arrivalTime: '6:20:00', stopSequence: 2 }],
    ],
    change: (rows) => (rows[0].shapeDistTraveled = 1.5),
    edit: ['STAGECOACH,1,,,,', 'STAGECOACH,1,,,,1.5'],
    judge: cells(','),
  },

  // PayPal's sandbox says PDT in February too, so that is a fixed offset here.
  'ipn.txt': {
    encoding: form(),
    format: {
      naming: 'snake_case',
      types: {
        Date: dateText("HH:mm:ss MMM dd, yyyy 'PDT'", { zone: 'Etc/GMT+7' }),
        number: numberText({ scale: 2 }),
        boolean: booleanAs(1, 0),
      },
    },
    type: model({ paymentDate: Date, mcGross: Number, quantity: integer, testIpn: Boolean }),
    values: ({ paymentDate, mcGross, testIpn }) => [
      [paymentDate, new Date('2009-02-03T06:04:06Z')],
      [mcGross, 12.34],
      [testIpn, true],
    ],
    change: (payment) => (payment.mcGross = 20),
    edit: ['mc_gross=12.34', 'mc_gross=20.00'],
    judge: formPairs,
  },
};
