import { integer } from 'wireform';
import { dateText } from 'wireform/dates';
import { booleanAs, enumAs, numberText } from 'wireform/dialect';
import { xml } from 'wireform/xml';
import { canonicalXml, validXml } from './judges.js';
import { at, model } from './round-trip.js';

const asXml = { encoding: xml(), judge: canonicalXml };

const day = dateText('yyyy-MM-dd');
const Amount = model({ value: at('#text', Number), currency: at('@Ccy', String) });
const side = at('CdtDbtInd', enumAs({ CRDT: 'credit', DBIT: 'debit' }));
const Statement = model({
  created: at('CreDtTm', Date),
  balances: at('Bal', [model({ amount: at('Amt', Amount), side, day: at(['Dt', 'Dt'], day) })]),
  entries: at('Ntry', [model({ amount: at('Amt', Amount), side, booked: at(['BookgDt', 'Dt'], day) })]),
});

const Episode = model({ title: String, pubDate: Date, seconds: at('itunes:duration', integer), explicit: Boolean });
const Channel = model({ link: URL, pubDate: Date, episodes: at('item', [Episode]) });

const TestCase = model({
  seconds: at('@time', Number),
  failure: at(['failure', '@message'], String, { optional: true }),
});

export const xmlPayloads = {
  'camt053.xml': {
    encoding: xml({ namespaces: { '': 'urn:iso:std:iso:20022:tech:xsd:camt.053.001.02' }, matchNamespaces: true }),
    type: model({ statement: at(['BkToCstmrStmt', 'Stmt'], Statement) }),
    values: ({ statement: { created, balances, entries } }) => [
      [created, new Date('2015-03-10T18:43:50Z')],
      [balances.map(({ amount }) => amount.value), [18.15, 27, 35, 2700]],
      [entries[0].booked, new Date('2014-12-31')],
      [entries[0].side, 'credit'],
    ],
    change: ({ statement }) => (statement.entries[0].amount.value = 9.95),
    edit: ['>8.85<', '>9.95<'],
    judge: validXml('camt.053.001.02.xsd'),
  },

  'junit.xml': {
    ...asXml,
    format: { types: { Date: dateText("yyyy-MM-dd'T'HH:mm:ss 'UTC'"), number: numberText({ scale: 3 }) } },
    type: model({ started: at('@timestamp', Date), cases: at('testcase', [TestCase]) }),
    values: ({ started, cases }) => [
      [started, new Date('2021-03-07T10:36:56Z')],
      [cases.map(({ seconds }) => seconds), [0.099, 0.017]],
      [cases[1].failure, 'expected [1.2.1] but found [1.2.0]'],
    ],
    change: ({ cases }) => (cases[1].seconds = 2),
    edit: ['"0.017"', '"2.000"'],
  },

  'rss.xml': {
    ...asXml,
    format: { types: { Date: dateText("EEE, dd MMM yyyy HH:mm:ss 'UTC'"), boolean: booleanAs('yes', 'no') } },
    type: model({ channel: Channel }),
    values: ({ channel: { link, episodes } }) => [
      [link.href, 'http://on.narro.co/f'],
      [episodes[0].pubDate, new Date('2015-02-20T09:51:15Z')],
      [episodes[0].seconds, 74],
      [episodes[0].explicit, false],
    ],
    change: ({ channel }) => (channel.pubDate = new Date('2016-07-09T13:40Z')),
    edit: ['Fri, 08 Jul', 'Sat, 09 Jul'],
  },

  'soap-fault.xml': {
    ...asXml,
    type: model({ fault: at(['Body', 'Fault'], model({ faultcode: String })) }),
    values: ({ fault }) => [[fault.faultcode, 'soap:Server']],
    change: ({ fault }) => (fault.faultcode = 'soap:Client'),
    edit: ['soap:Server', 'soap:Client'],
  },

  'soap-list.xml': {
    ...asXml,
    format: { types: { Date: dateText("yyyy-MM-dd'T'HH:mm:ss.SSSxxx", { zone: 'Australia/Brisbane' }) } },
    type: model({ cases: at(['Body', 'MultiNamespacedEntryResponse', 'history', 'case'], [model({ logTime: Date })]) }),
    values: ({ cases }) => [[cases[1].logTime, new Date('2010-09-21T08:22:07.038Z')]],
    change: ({ cases }) => cases[1].logTime.setUTCHours(9),
    edit: ['18:22:07', '19:22:07'],
  },

  'soap-multiref.xml': {
    ...asXml,
    type: model({
      entries: at(['Body', 'listResponse', 'listReturn', 'listReturn'], [model({ date: Date, mailId: integer })]),
    }),
    values: ({ entries }) => [
      [entries.map(({ mailId }) => mailId), [708021, 855763, 972219]],
      [entries[0].date, new Date('2009-04-30T06:38:34Z')],
    ],
  },

  'soap-taxcloud.xml': {
    ...asXml,
    type: model({
      result: at(
        ['Body', 'LookupResponse', 'LookupResult'],
        model({
          messages: at(['Messages', 'ResponseMessage'], [model({ text: at('Message', String) })]),
          items: at(['CartItemsResponse', 'CartItemResponse'], [model({ tax: at('TaxAmount', Number) })]),
        }),
      ),
    }),
    values: ({ result }) => [
      [result.messages[0].text, 'Invalid apiLoginID and/or apiKey'],
      [result.items, []],
    ],
    change: ({ result }) => (result.messages[0].text = 'A & B'),
    edit: ['Invalid apiLoginID and/or apiKey', 'A &amp; B'],
  },
};
