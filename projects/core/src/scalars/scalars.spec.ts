import { runInNewContext } from 'node:vm';
import { integer } from 'wireform';
import { describeOnBothEngines, issuesOf } from '../../test/testing/engines.js';
import { modelOf } from '../../test/testing/models.js';

// prettier-ignore
const SCALARS = [
  { name: 'String', type: String, pairs: [['', ''], ['"\\\n\ud800😀', '"\\\n\ud800😀']], bad: [1, true, [], {}] },
  { name: 'Number', type: Number, pairs: [[0.1, 0.1], [-0, -0], [1e21, 1e21]], bad: ['1', NaN, Infinity, true, 2n ** 53n + 1n] },
  { name: 'integer', type: integer, pairs: [[-7, -7], [2 ** 53 - 1, 2 ** 53 - 1]], bad: [1.5, 2 ** 53, '1', NaN] },
  { name: 'Boolean', type: Boolean, pairs: [[false, false], [true, true]], bad: [0, 1, 'true'] },
  { name: 'BigInt', type: BigInt, pairs: [[0n, '0'], [-(2n ** 64n), '-18446744073709551616']],
    bad: ['', ' 1', '0x10', '1.0', '1n', 1.5, 2 ** 53, '9'.repeat(1001), 10n ** 1000n] },
  { name: 'Date', type: Date, pairs: [[new Date(-1), '1969-12-31T23:59:59.999Z']], bad: ['', 0, new Date(NaN), {}] },
  { name: 'URL', type: URL, pairs: [[new URL('https://example.com/a?b#c'), 'https://example.com/a?b#c']], bad: ['', '/a', {}] },
  { name: 'Uint8Array', type: Uint8Array, pairs: [[new Uint8Array(), ''], [Uint8Array.of(0, 251, 255, 1), 'APv/AQ==']],
    bad: ['A', 'AQ=', 'A Q=', 'AP-_', '====', [1], new Uint16Array(1)] },
];

describeOnBothEngines('scalars', (registry) => {
  const serializer = registry();

  for (const { name, type, pairs, bad } of SCALARS) {
    const mapper = serializer.mapper(modelOf({ value: type }));

    it(`write ${name} and read it back, as data and as text`, () => {
      for (const [value, wire] of pairs) {
        expect(mapper.serialize({ value })).toEqual({ value: wire });
        expect(mapper.deserialize({ value: wire }).value).toEqual(value);
        expect(mapper.decode(mapper.encode({ value })).value).toEqual(value);
      }
    });

    it(`refuse anything else for ${name}, in both directions`, () => {
      for (const value of [...bad, null, Symbol(), () => 1]) {
        for (const convert of [mapper.serialize, mapper.encode, mapper.deserialize]) {
          expect(issuesOf(() => convert({ value }))).toEqual([
            jasmine.stringMatching(/^value: (invalid_|imprecise|too_big)/),
          ]);
        }
      }
    });
  }

  it('read a bigint from a safe number and from 1,000 digits', () => {
    expect(serializer.deserialize([7, '9'.repeat(1000)], [BigInt])).toEqual([7n, 10n ** 1000n - 1n]);
  });

  it('write long bytes and a slice of a Buffer as Node does', () => {
    const bytes = Buffer.alloc(300_000, 'wire\xff', 'latin1').subarray(1);
    expect(serializer.serialize(bytes)).toBe(bytes.toString('base64'));
    expect(bytes.equals(serializer.deserialize(bytes.toString('base64'), Uint8Array))).toBeTrue();
  });

  it('are written by what they are where no type is declared, whatever their realm', () => {
    expect(serializer.serialize([1n, new URL('https://example.com'), null])).toEqual([
      '1',
      'https://example.com/',
      null,
    ]);
    expect(
      serializer.serialize(runInNewContext('({ at: new Date(0), bytes: Uint8Array.of(1), set: new Set([1]) })')),
    ).toEqual({
      at: '1970-01-01T00:00:00.000Z',
      bytes: 'AQ==',
      set: [1],
    });
  });

  it('never become null or an empty object where no type is declared', () => {
    expect(issuesOf(() => serializer.encode([NaN, new Date(NaN), Promise.resolve(), undefined, () => 1]))).toEqual([
      '0: invalid_value',
      '1: invalid_value',
      '2: promise',
      '3: invalid_type',
      '4: invalid_type',
    ]);
  });

  it("count an undeclared instance as its toJSON's scalar, and as no other", () => {
    class Celsius {
      toJSON = () => 21;
    }
    expect(serializer.serialize({ room: new Celsius() })).toEqual({ room: 21 });
    expect(serializer.mapper(Number).serialize(new Celsius())).toBe(21);
    expect(issuesOf(() => serializer.mapper([String]).serialize([new Celsius(), new Date(0)]))).toEqual([
      '0: invalid_type',
      '1: invalid_type',
    ]);
  });

  it('are read under Object only if they are JSON', () => {
    expect(serializer.deserialize({ a: [1, 'b', null, { c: true }] }, Object)).toEqual({
      a: [1, 'b', null, { c: true }],
    });
    expect(issuesOf(() => serializer.deserialize([NaN, new Map()], Object))).toEqual([
      '0: invalid_value',
      '1: invalid_type',
    ]);
  });
});
