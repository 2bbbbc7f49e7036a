import { SerializationError } from 'wireform';
import { describeOnBothEngines, errorOf } from '../../test/testing/engines.js';
import { modelOf, refusalOf } from '../../test/testing/models.js';

/** One `key=value` a line. An empty value cannot be read. */
const lines = {
  mediaType: 'text/plain',
  coerce: true,
  encode: (data) =>
    Object.entries(data)
      .map((entry) => entry.join('='))
      .join('\n'),
  decode(text) {
    if (!text.includes('=')) throw new SerializationError('There is no line.');
    const entries = text.split('\n').map((line) => line.split('='));
    return {
      data: Object.fromEntries(entries.filter(([, value]) => value)),
      issues: entries
        .filter(([, value]) => !value)
        .map(([key]) => ({ code: 'syntax', path: [key], message: 'Empty.' })),
      locate: (issue) => ({ ...issue, position: { line: entries.findIndex(([key]) => key === issue.path[0]) + 1 } }),
    };
  },
};

describeOnBothEngines("a user's own encoding", (registry) => {
  const mapper = registry().mapper(modelOf({ port: Number, secure: Boolean }));

  it('is refused by name if it is async', () => {
    const late = { ...lines, encode: async () => '', decode: () => Promise.reject(new Error('Late.')) };
    expect(refusalOf(() => mapper.encode({ port: 80 }, late))).toContain('encode returned a promise');
    expect(refusalOf(() => mapper.decode('port=80', late))).toContain('decode returned a promise');
  });

  it('is given only the declared fields, and may have its text coerced', () => {
    const text = mapper.encode({ port: 80, secure: false, key: 'secret' }, lines);
    expect(text).toBe('port=80\nsecure=false');
    expect({ ...mapper.decode(text, lines) }).toEqual({ port: 80, secure: false });
  });

  it("has its issues listed once, and places the mapper's", () => {
    expect(errorOf(() => mapper.decode('port=\nsecure=maybe', lines)).message).toBe(
      'port: Empty.\nsecure, line 2: Expected true, false, 1 or 0.',
    );
  });

  it('can be salvaged from, unless it reads nothing at all', () => {
    expect({ ...mapper.salvage('port=\nsecure=1', { encoding: lines }).value }).toEqual({ secure: true });
    expect(mapper.salvage('nonsense', { encoding: lines })).toEqual({
      value: undefined,
      issues: [{ code: 'custom', path: [], message: 'There is no line.' }],
    });
  });
});
