import { ndjson } from 'wireform/ndjson';
import { collect, issue, issuesOf, many, plain, saying, serializer } from '../testing/models.js';

describe('NDJSON', () => {
  const mapper = many({ id: BigInt });

  it('writes a line for each item', () => {
    expect(serializer.mapper([Object]).encode([{ a: 'x\ny' }, -0, null], ndjson())).toBe('{"a":"x\\ny"}\n-0\nnull\n');
  });

  it('reads a byte order mark, CRLF, blank lines, a last line without an end, and bare 64-bit integers', () => {
    const file = Buffer.from('\ufeff{"id":1}\r\n\r\n \n{"id":9007199254740993}');
    expect(plain(mapper.decode(file, ndjson()))).toEqual([{ id: 1n }, { id: 9007199254740993n }]);
  });

  it('reads lone CRs as line ends between values, and as white space inside one', async () => {
    const rows = [{ id: 1 }, { id: 2 }];
    for (const file of [
      '{"id":1}\r{"id":2}\r',
      '\r{"id":1}\r\r {"id":2}',
      '{"id":\r1}\n{"id":2}',
      '{"id":1}\r\r\n{"id":2}\n',
    ]) {
      expect(serializer.mapper([Object]).decode(file, ndjson())).toEqual(rows);
      expect(await collect(serializer.mapper(Object).decodeStream([...file], ndjson()))).toEqual(rows);
    }
  });

  it('says so when it is given an indented JSON array', () => {
    const [first] = issuesOf(() => mapper.decode('[\n  {"id":1},\n  {"id":2}\n]', ndjson()));
    expect(first).toEqual(issue({ message: saying('JSON array'), position: { line: 1 } }));
  });

  it('says so when it is given a JSON array on one line or with a row on each, or an indented object', () => {
    for (const file of ['[{"id":1},{"id":2}]', '[]', '[{"id":1},\n{"id":2}]', '{\n  "id": 1\n}']) {
      expect(issuesOf(() => mapper.decode(file, ndjson()))[0].message).toContain('Read it as JSON');
    }
    expect(serializer.mapper([[Number]]).decode('[1,2]', ndjson())).toEqual([[1, 2]]);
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
