import { ndjson } from 'wireform/ndjson';
import { issue, issuesOf, many, plain, serializer } from '../testing/models.js';

describe('NDJSON', () => {
  const mapper = many({ id: BigInt });

  it('writes a line for each item', () => {
    expect(serializer.mapper([Object]).encode([{ a: 'x\ny' }, -0, null], ndjson())).toBe('{"a":"x\\ny"}\n-0\nnull\n');
  });

  it('reads a byte order mark, CRLF, blank lines, a last line without an end, and bare 64-bit integers', () => {
    const file = Buffer.from('\ufeff{"id":1}\r\n\r\n \n{"id":9007199254740993}');
    expect(plain(mapper.decode(file, ndjson()))).toEqual([{ id: 1n }, { id: 9007199254740993n }]);
  });

  it('does not read text as a number', () => {
    expect(issuesOf(() => many({ id: Number }).decode('{"id":"1"}', ndjson()))).toEqual([
      issue({ code: 'invalid_type' }),
    ]);
  });

  it('salvages the lines around bad ones, and says where those are', () => {
    const { value, issues } = mapper.salvage('{"id":1}\n\n{"id":}\n{}\n{"id":2}', {
      encoding: ndjson(),
      compact: true,
    });
    expect(plain(value)).toEqual([{ id: 1n }, { id: 2n }]);
    expect(issues).toEqual([
      issue({ code: 'syntax', path: [1], position: { line: 3, column: 7 } }),
      issue({ code: 'missing', path: [2, 'id'], position: { line: 4 } }),
    ]);
  });
});
