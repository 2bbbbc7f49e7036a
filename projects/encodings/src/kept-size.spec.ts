import { SerializerFactory } from 'wireform';
import { csv } from 'wireform/csv';
import { printedWithin } from './testing/heap.js';
import { model } from './testing/models.js';

const PRELUDE = `
  import { defineModel, SerializerFactory } from 'wireform';
  import { csv } from 'wireform/csv';
  import { form } from 'wireform/form';
  import { msgpack } from 'wireform/msgpack';
  import { ndjson } from 'wireform/ndjson';
  import { xml } from 'wireform/xml';
  class Row {}
  defineModel(Row, { fields: { id: { type: Number, optional: true } } });
  class Sheet {}
  defineModel(Sheet, { fields: { r: [Row] } });
  const registry = SerializerFactory({}, { formats: { erp: { keepUnknown: true } } });
  const packed = (count, row) => {
    const start = Buffer.from([0xdd, 0, 0, 0, 0]);
    start.writeUInt32BE(count, 1);
    return Buffer.concat([start, Buffer.alloc(count * row.length, Buffer.from(row))]);
  };
  const pairs = (count, name) => Array.from({ length: count }, (_, index) => 'r.' + index + '.' + name).join('&');`;

/** An encoding, how many rows make a megabyte, and the input with `count` of them. */
const FILES = {
  'CSV of fields': ['csv()', 525_000, String.raw`'id\n' + '1\n'.repeat(count)`],
  'CSV of cells under a number': ['csv()', 350_000, String.raw`'id,999\n' + ',1\n'.repeat(count)`],
  'CSV under a far wider header': ['csv()', 520_000, String.raw`'id' + ','.repeat(1e4) + '\n' + '1\n'.repeat(count)`],
  'XML of empty elements': ['xml()', 263_000, `'<a>' + '<b/>'.repeat(count) + '</a>'`],
  'XML of attributes': ['xml()', 117_000, `'<a>' + '<b c=""/>'.repeat(count) + '</a>'`],
  'XML with rows': [`xml({ rows: ['a', 'b'] })`, 263_000, `'<a>' + '<b/>'.repeat(count) + '</a>'`],
  'a form with numbers as names': ['form({ maxIndex: 1e6 })', 90_000, `pairs(count, '999')`],
  'NDJSON with numbers as keys': ['ndjson()', 105_000, String.raw`'{"999":0}\n'.repeat(count)`],
  'MessagePack of empty maps': ['msgpack()', 1_050_000, 'packed(count, [0x80])'],
  'MessagePack with numbers as keys': ['msgpack()', 210_000, 'packed(count, [0x81, 0xcd, 3, 0xe7, 0])'],
  'JSON with numbers as inner keys': [undefined, 70_000, `'[' + Array(count).fill('{"":{"999":0}}') + ']'`],
  'JSON of numbers that would be respelt': [undefined, 132_000, `'[' + Array(count).fill('{"":-0}') + ']'`],
} as const;

/** The script that sets `mapper`, `encoding` and `input`. */
function setUp([encoding, , file]: (typeof FILES)[keyof typeof FILES], count: number, mapperArguments: string) {
  return `${PRELUDE}
    const count = ${count};
    const [encoding, input] = [${encoding}, ${file}];
    const mapper = registry.mapper(${encoding?.startsWith('form') ? 'Sheet' : '[Row]'}, ${mapperArguments});`;
}

describe('A megabyte of tiny rows under keepUnknown is read in 256 MB:', () => {
  for (const [name, file] of Object.entries(FILES)) {
    it(name, () => {
      const script = `${setUp(file, file[1], `'erp'`)}
        const value = mapper.decode(input, encoding);
        console.log((value.r ?? value).length);`;
      expect(printedWithin(256, script)).toBe(file[1]);
    });
  }
});

describe('A request takes no more memory under keepUnknown than without it:', () => {
  /** The bytes in use once the encoding has decoded, and once the mapper has read. */
  const bytesInUse = (file, format: string | null): number[] =>
    printedWithin(
      256,
      `${setUp(file, 50_000, `${JSON.stringify(format)}, { request: true }`)}
      const sizes = [];
      const measured = (value) => (gc(), sizes.push(process.memoryUsage().heapUsed), value);
      const watched = encoding && { ...encoding, decode: (...given) => measured(encoding.decode(...given)) };
      globalThis.value = measured(mapper.decode(input, watched));
      console.log(JSON.stringify(sizes));`,
    );

  for (const name of [
    'CSV of cells under a number',
    'XML of attributes',
    'XML with rows',
    'a form with numbers as names',
    'NDJSON with numbers as keys',
    'MessagePack with numbers as keys',
    'JSON of numbers that would be respelt',
  ]) {
    it(name, () => {
      const [keeping, plain] = ['erp', null].map((format) => bytesInUse(FILES[name], format));
      // Keeping anything would take over 40 bytes for each row.
      expect(Math.max(...keeping.map((size, index) => size - plain[index]))).toBeLessThan(1_000_000);
    });
  }
});

describe('Short CSV rows under a header with thousands of nameless columns', () => {
  it('are written back without being filled up', () => {
    const registry = SerializerFactory({}, { formats: { erp: { keepUnknown: true } } });
    const mapper = registry.mapper([model({ id: Number })], 'erp');
    const file = `id${','.repeat(5000)}\r\n${'1\r\n'.repeat(1000)}2,,,kept\r\n`;
    expect(mapper.encode(mapper.decode(file, csv()), csv())).toBe(file);
  });
});
