import { decode, encode, encodeTimeSpecToTimestamp, ExtData } from '@msgpack/msgpack';
import { DateFormat, dateMapper, InvalidArgumentError, SerializerFactory } from 'wireform';
import { msgpack } from 'wireform/msgpack';
import { dayFirst, issue, issuesOf, one, plain, saying, serializer } from '../testing/models.js';

describe('MessagePack', () => {
  const anything = serializer.mapper(Object);

  it('carries dates, bytes and 64-bit integers natively, and text as text', () => {
    const mapper = one({ at: Date, data: Uint8Array, id: BigInt, text: String });
    const value = { at: new Date(1), data: Uint8Array.of(1), id: 2n ** 64n - 1n, text: new Date(1).toISOString() };
    expect(decode(mapper.encode(value, msgpack()), { useBigInt64: true })).toEqual(value);
    expect(plain(mapper.decode(encode(value, { useBigInt64: true }), msgpack()))).toEqual(value);
  });

  it('writes a date as text only where a serializer claims it', () => {
    const written = (format) =>
      decode(SerializerFactory({ dayFirst }).mapper(Date, format).encode(new Date(0), msgpack()));
    expect([written(null), written('uk')]).toEqual([new Date(0), '01/01/1970']);
  });

  for (const second of ['2024-12-31T23:59:59', '9999-12-31T23:59:59', '1969-12-31T23:59:59', '1900-01-01T00:00:00']) {
    it(`drops what is finer than a millisecond after ${second}, as it does from text`, () => {
      const dates = serializer.mapper(Date);
      for (const fraction of ['999999999', '000999999', '000000001', '123500000']) {
        const timestamp = encodeTimeSpecToTimestamp({ sec: Date.parse(`${second}Z`) / 1000, nsec: +fraction });
        const date = dates.decode(encode(new ExtData(-1, timestamp)), msgpack());
        expect(date.toISOString()).toBe(`${second}.${fraction.slice(0, 3)}Z`);
        expect(date).toEqual(dates.deserialize(`${second}.${fraction}Z`));
      }
    });
  }

  it('writes a longer bigint as a string', () => {
    expect(decode(serializer.mapper(BigInt).encode(2n ** 64n, msgpack()))).toBe('18446744073709551616');
  });

  it('writes a number past 32 bits as an integer, and hands it to a DataMapper as a number', () => {
    const mapper = serializer.mapper(dateMapper(DateFormat.UnixMillis));
    const bytes = mapper.encode(new Date(2 ** 40), msgpack());
    expect([bytes[0], mapper.decode(bytes, msgpack())]).toEqual([0xcf, new Date(2 ** 40)]);
  });

  const mistakes = {
    'no bytes': ['', 0, 'ends too early'],
    'a cut string': ['91a361', 1, 'ends too early'],
    'an array that claims more than there is': ['ddffffffff01', 6, 'ends too early'],
    'an unused type byte': ['91c1', 1, 'starts no'],
    'a second value': ['0101', 1, 'More data'],
    'text that is not UTF-8': ['91a1e9', 1, 'UTF-8'],
    'an array as a key': ['819001', 1, 'key'],
    'the key __proto__': [`81a9${Buffer.from('__proto__').toString('hex')}01`, 1, '__proto__'],
    'nesting past the limit': ['dcffff'.repeat(100_000), 384, 'maxDepth'],
    'a timestamp of no known size': ['91d4ff00', 1, 'timestamp'],
    'a timestamp with a whole second of nanoseconds': ['91c70cff3b9aca000000000000000000', 1, 'nanoseconds'],
    'an extension type': ['91d40100', 1, 'extension'],
  } as const;
  for (const [name, [hex, offset, words]] of Object.entries(mistakes)) {
    it(`refuses ${name} at its offset`, () => {
      const issues = issuesOf(() => anything.decode(Buffer.from(hex, 'hex'), msgpack()));
      expect(issues).toEqual([issue({ message: saying(words), position: { offset } })]);
    });
  }

  it('refuses text as its input', () => {
    expect(() => anything.decode('a', msgpack())).toThrowError(InvalidArgumentError);
  });
});
