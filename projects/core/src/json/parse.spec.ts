import { integer, recordOf, tupleOf } from 'wireform';
import { describeOnBothEngines, errorOf, issuesOf } from '../../test/testing/engines.js';
import { modelOf, refusalOf } from '../../test/testing/models.js';

describeOnBothEngines('decoding JSON', (registry) => {
  const serializer = registry();

  it('reads a bare integer of any size exactly into a BigInt', () => {
    const ids = [0n, 2n ** 53n - 1n, 2n ** 53n, 2n ** 53n + 1n, -(2n ** 63n), 2n ** 64n - 1n, 10n ** 1000n - 1n];
    const text = `[${ids.map((id) => `{ "id" :\n${id}}`)}]`;
    const Rows = [modelOf({ id: BigInt })];
    expect(serializer.decode(text, Rows).map(({ id }) => id)).toEqual(ids);
    expect(
      serializer
        .mapper(Rows)
        .decode(Buffer.from(text))
        .map(({ id }) => id),
    ).toEqual(ids);
  });

  it('never rounds an integer', () => {
    expect(issuesOf(() => serializer.decode('[9007199254740993,9007199254740993]', tupleOf(Number, integer)))).toEqual([
      '0: imprecise',
      '1: invalid_value',
    ]);
    expect(issuesOf(() => serializer.deserialize(JSON.parse('9007199254740993'), BigInt))).toEqual([': imprecise']);
    expect(serializer.decode('{"a":[9007199254740993]}', Object)).toEqual({ a: [9007199254740993n] });
  });

  it('leaves long digits alone in strings, keys, fractions and doubles', () => {
    const text = String.raw`{"9007199254740993":["\\","9007199254740993","\" 9007199254740993",0.12345678901234567,100000000000000000000]}`;
    expect(serializer.decode(text, Object)).toEqual(JSON.parse(text));
  });

  it('does not take a bare integer for a string', () => {
    expect(issuesOf(() => serializer.decode('9007199254740993', String))).toEqual([': invalid_type']);
    expect(serializer.decode('9007199254740993', String, null, { coerce: true })).toBe('9007199254740993');
  });

  it('takes the last of two equal keys, as JSON.parse does', () => {
    expect(serializer.decode('{"a":9007199254740993,"a":1,"b":1,"b":9007199254740993}', recordOf(BigInt))).toEqual({
      a: 1n,
      b: 9007199254740993n,
    });
  });

  it('refuses numbers that are too long to hold', () => {
    expect(issuesOf(() => serializer.decode(`[1e999,${'9'.repeat(1001)}]`, tupleOf(Number, BigInt)))).toEqual([
      '0: invalid_value',
      '1: invalid_value',
    ]);
  });

  it('reads text and bytes, with or without a byte order mark', () => {
    const inputs = [
      '\ufeff"é😀"',
      Buffer.from('x"é😀"').subarray(1),
      Buffer.from('\ufeff"é😀"'),
      Buffer.from('\ufeff"é😀"', 'utf16le'),
    ];
    expect(inputs.map(serializer.mapper(String).decode)).toEqual(Array(4).fill('é😀'));
  });

  it('replaces no malformed byte', () => {
    expect(errorOf(() => serializer.decode(Uint8Array.of(34, 0xff, 34), String)).message).toBe(
      'The input is not valid UTF-8 text.',
    );
  });

  it('points parsed data to deserialize', () => {
    expect(refusalOf(() => serializer.decode({}, Object))).toBe(
      'decode takes text or bytes, but got an object. For parsed data, call deserialize.',
    );
  });

  for (const [text, line, column] of [
    ['{"pin": hunter2}', 1, 9],
    ['{"a":1,}', 1, 8],
    ['{\n  "a": 1\n  "b": 2\n}', 3, 3],
    ['[\r\n1,\r\n]', 3, 1],
    ["{'a':1}", 1, 2],
    ['{"a" 1}', 1, 6],
    ['[01]', 1, 3],
    ['[[], {}}', 1, 8],
    ['"a\\x"', 1, 3],
    ['"a\nb"', 1, 3],
    ['{} {}', 1, 4],
    ['NaN', 1, 1],
  ]) {
    it(`places the mistake in ${JSON.stringify(text)} without quoting it`, () => {
      const error = errorOf(() => serializer.decode(text, Object));
      expect(error.issues).toEqual([
        { code: 'syntax', path: [], message: 'This is not valid JSON.', position: { line, column } },
      ]);
      expect(error.cause).toBeUndefined();
    });
  }

  it('says where a text ends too early', () => {
    for (const text of ['', ' ', '[1,', '{"a"', '{"a":', '"abc', '['.repeat(100_000)]) {
      expect(errorOf(() => serializer.decode(text, Object)).message).toBe(
        `line 1, column ${text.length + 1}: The JSON text ends too early.`,
      );
    }
  });
});
