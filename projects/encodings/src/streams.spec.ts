import { Readable } from 'node:stream';
import { InvalidArgumentError } from 'wireform';
import { csv } from 'wireform/csv';
import { ndjson } from 'wireform/ndjson';
import { xml } from 'wireform/xml';
import { collect, issue, one, plain, saying, serializer, split } from './testing/models.js';

const mapper = one({ id: Number, name: String });
const rows = [
  { id: 1, name: 'é€' },
  { id: 2, name: 'a\r\n"b"' },
];
const errorWith = (expected) => jasmine.objectContaining({ name: 'SerializationError', issues: [issue(expected)] });

const cases = [
  { make: csv, header: 'id,name\n', row: (id) => `${id},a\n` },
  { make: ndjson, header: '\n', row: (id) => `{"id":${id},"name":"a"}\n` },
];

for (const { make, header, row } of cases) {
  describe(`a ${make.name} stream`, () => {
    const read = async (chunks, encoding = make(), options?) =>
      plain(await collect(mapper.decodeStream(chunks, encoding, options)));

    it('passes through Node streams and web streams', async () => {
      for (const from of [Readable.from, ReadableStream.from]) {
        expect(await read(from(mapper.encodeStream(from(rows), make())))).toEqual(rows);
      }
    });

    it('reads UTF-8 and UTF-16 that are split inside a character', async () => {
      const text = `\ufeff${(await collect(mapper.encodeStream(rows, make()))).join('')}`;
      for (const bytes of [Buffer.from(text), Buffer.from(text, 'utf16le')]) {
        for (const size of [1, 2, 3, 5]) expect(await read(split(bytes, size))).toEqual(rows);
      }
    });

    it('takes no more from its source than it needs, and closes it when left', async () => {
      const log = [];
      function* source() {
        try {
          for (let id = 1; ; id++) yield (log.push(id), { id, name: 'a' });
        } finally {
          log.push('closed');
        }
      }
      for await (const { id } of mapper.decodeStream(mapper.encodeStream(source(), make()), make()))
        if (id === 2) break;
      expect(log).toEqual([1, 2, 'closed']);
    });

    it('ends at a bad row, or hands it to onError and goes on', async () => {
      const chunks = [header, row(1), row('x'), row(3)];
      const error = errorWith({ position: issue({ line: 3 }) });
      await expectAsync(read(chunks)).toBeRejectedWith(error);
      const errors = [];
      const found = await read(chunks, make(), { onError: (error) => errors.push(error) });
      expect([found.map(({ id }) => id), errors]).toEqual([[1, 3], [error]]);
    });

    it('refuses an endless row', async () => {
      function* endless() {
        yield `${header}"`;
        for (;;) yield 'a'.repeat(40);
      }
      const error = errorWith({ code: 'too_big', message: saying('maxRowLength'), position: { line: 2 } });
      await expectAsync(read(endless(), make({ maxRowLength: 100 }))).toBeRejectedWith(error);
    });

    it('names the row that it cannot write', async () => {
      const chunks = mapper.encodeStream([rows[0], { id: NaN }], make());
      await expectAsync(collect(chunks)).toBeRejectedWith(errorWith({ path: [1, 'id'] }));
    });

    it('refuses chunks that are neither text nor bytes', async () => {
      await expectAsync(read(rows)).toBeRejectedWithError(InvalidArgumentError, /text or bytes/);
    });
  });
}

describe('a stream', () => {
  it('of CSV reads Windows-1252 one byte at a time', async () => {
    const chunks = split(Buffer.from('id,name\n1,\xe9\x80', 'latin1'), 1);
    expect(plain(await collect(mapper.decodeStream(chunks, csv())))).toEqual([rows[0]]);
  });

  it('gives a row as soon as its line ends, and keeps text and bytes in order', async () => {
    function* source() {
      yield* [Buffer.from('id,name\n1,é'), '€\n'];
      throw new Error('The row should have come by now.');
    }
    const first = await mapper.decodeStream(source(), csv())[Symbol.asyncIterator]().next();
    expect(plain(first.value)).toEqual(rows[0]);
  });

  it('of CSV refuses a key that its first row gave no column', async () => {
    const chunks = serializer.mapper(Object).encodeStream([{ a: 1 }, { a: 2, b: 3 }], csv());
    await expectAsync(collect(chunks)).toBeRejectedWith(errorWith({ code: 'unsupported', path: [1] }));
  });

  it('is refused by an encoding that has no rows', () => {
    expect(() => mapper.encodeStream(rows, xml())).toThrowError(InvalidArgumentError, /does not stream/);
  });
});
