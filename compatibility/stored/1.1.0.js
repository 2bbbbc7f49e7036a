// What 1.1 could store: all that 1.0 could, and its spellings, options, charsets, streams and write-backs.
import fc from 'fast-check';
import { SerializerFactory } from 'wireform';
import { csv } from 'wireform/csv';
import { form } from 'wireform/form';
import { msgpack } from 'wireform/msgpack';
import { ndjson } from 'wireform/ndjson';
import { xml } from 'wireform/xml';
import { SPELLINGS } from '../build/spec/projects/core/test/proofs/testing/spellings.js';
import { arbitraryModels } from '../build/spec/projects/encodings/src/testing/arbitrary-types.js';
import { model } from '../build/spec/projects/encodings/src/testing/models.js';
import {
  awkwardValues,
  collectionsOf,
  declaredModelsFrom,
  drawFrom,
  ENCODINGS,
  valuesOf,
  XML_NAMES,
} from './samples.js';

const NARROW = 0.2;
const namespaces = { '': 'urn:example:shop', p: 'urn:example:partner' };
const table = (options) => ({ encoding: csv(options), asList: true, share: NARROW });
const document = (options, more) => ({ encoding: xml(options), names: XML_NAMES, share: NARROW, ...more });

const OPTIONS = {
  'CSV with tabs': table({ delimiter: '\t' }),
  'CSV with bars and decimal commas': table({ delimiter: '|', decimal: ',' }),
  'CSV with semicolons and decimal points': table({ delimiter: ';', decimal: '.' }),
  'CSV without a header': table({ header: false }),
  'CSV without markers': table({ markers: false }),
  'XML with a root and items': document({ root: 'shop', item: 'entry' }, { asList: true }),
  'XML with rows': document({ rows: ['export', 'items', 'item'] }, { asList: true }),
  'XML without markers': document({ markers: false }),
  'XML with namespaces': document({ namespaces }, { names: ['a', 'p:b', '@p:c', '#text'] }),
  'XML with matched namespaces': document({ namespaces, matchNamespaces: true }, { names: ['a', 'p:a', '@a', '@p:a'] }),
};

const STREAMS = {
  NDJSON: { encoding: ndjson(), asList: true, share: NARROW },
  CSV: table(),
  'CSV with a byte order mark': table({ delimiter: ';', bom: true }),
  'CSV without a header': table({ header: false }),
  'CSV as UTF-16': table({ writeCharset: 'utf-16le' }),
  XML: OPTIONS['XML with rows'],
};

/** Each charset, with some of its letters. */
const LETTERS = {
  'utf-8': 'é€я日😀',
  'utf-16le': 'é€я日😀',
  'utf-16be': 'é€я日😀',
  latin1: 'Äßéÿ',
  'windows-1252': 'Ä€œ“',
  'iso-8859-15': 'Ä€œŠ',
  'windows-1251': 'яЖё№',
  shift_jis: '日本ｱ表',
  gbk: '中文表',
  'euc-kr': '한글',
};
const CHARSETS = Object.fromEntries(
  Object.entries(LETTERS).map(([charset, letters]) => [
    charset,
    { ...table({ writeCharset: charset, charset }), letters },
  ]),
);

/** Each adds to what was written something that no model declares. */
const strangerInJson = (text) => text.replace('{', '{"stranger":{"kept":1.50},');
const WRITE_BACKS = {
  JSON: { withUnknown: strangerInJson },
  NDJSON: { encoding: ndjson(), withUnknown: strangerInJson },
  CSV: { encoding: csv(), withUnknown: (text) => `stranger,${text.replace('\r\n', '\r\n=kept,')}` },
  XML: {
    encoding: xml(),
    names: ['a', 'b', '@a', '@id'],
    withUnknown: (text) =>
      text.replace(/(\?>\n<\w+)([^>]*[^/])?>/, '$1$2 xmlns:s="urn:s" s:a1="kept"><!-- kept --><s:stranger n="1.50"/>'),
  },
  'a form': { encoding: form(), withUnknown: (text) => `stranger%5B%5D=kept&${text}` },
  MessagePack: {
    encoding: msgpack(),
    // A small map's first byte counts its entries.
    withUnknown: (bytes) =>
      Buffer.concat([Buffer.of(bytes[0] + 1), Buffer.from('\xa8stranger\xa4kept', 'latin1'), bytes.subarray(1)]),
  },
};

/** A model with the given `{ type, values }` as its fields, in the same form. */
function modelWith(fields) {
  const each = (pick) => Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, pick(field)]));
  const Model = model(each(({ type }) => ({ type })));
  const values = fc.record(each((field) => field.values())).map((value) => Object.assign(new Model(), value));
  return fc.constant({ type: Model, values });
}

function spellings({ asList }) {
  return valuesOf(modelWith(SPELLINGS), { asList, share: NARROW });
}

function words({ letters, ...options }) {
  const word = { type: String, values: () => fc.string({ unit: fc.constantFrom(...letters, ...'a ,"\n') }) };
  return valuesOf(modelWith({ [[...letters][0]]: word, word }), options);
}

function streamed(options) {
  return awkwardValues(options).map((sample) => ({
    ...sample,
    async write() {
      const chunks = [];
      for await (const chunk of sample.rowMapper.encodeStream(sample.value, options.encoding))
        chunks.push(Buffer.from(chunk));
      return Buffer.concat(chunks);
    },
  }));
}

/** A partner's document is read, one of its fields is changed, and it is written back. */
function writeBacks({ encoding, withUnknown, names = ['a', 'A', 'b', 'value'] }) {
  const changes = arbitraryModels(names).chain(({ type, values }) => fc.tuple(fc.constant(type), values, values));
  const serializer = SerializerFactory({}, { formats: { partner: { keepUnknown: true } } });
  return drawFrom(changes, 2 * NARROW).map(([type, before, after]) => {
    const mapper = serializer.mapper(type, 'partner');
    const change = Object.hasOwn(after, 'p0') ? { p0: after.p0 } : {};
    return {
      mapper,
      expected: Object.assign(new type(), before, change),
      keepsUnknown: true,
      write() {
        const sent = withUnknown(serializer.mapper(type).encode(before, encoding));
        return mapper.encode(Object.assign(mapper.decode(sent, encoding), change), encoding);
      },
    };
  });
}

export const collections = [
  ...collectionsOf('awkward values', { ...ENCODINGS, ...OPTIONS }, awkwardValues),
  ...collectionsOf('declared models', ENCODINGS, await declaredModelsFrom('projects/core/test/proofs/testing')),
  ...collectionsOf('spellings', { ...ENCODINGS, 'CSV without markers': OPTIONS['CSV without markers'] }, spellings),
  ...collectionsOf('CSV', CHARSETS, words),
  ...collectionsOf('a stream', STREAMS, streamed),
  ...collectionsOf('a write-back', WRITE_BACKS, writeBacks),
];
