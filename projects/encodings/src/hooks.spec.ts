import { csv } from 'wireform/csv';
import { form } from 'wireform/form';
import { msgpack } from 'wireform/msgpack';
import { xml } from 'wireform/xml';
import { model, one, plain } from './testing/models.js';

describe('a field with hooks', () => {
  const joined = one({
    words: { type: [String], beforeDeserialize: (text) => text.split(';'), afterSerialize: (words) => words.join(';') },
  });
  const grouped = one({
    count: {
      type: Number,
      beforeDeserialize: (text) => Number(text.replaceAll(',', '')),
      afterSerialize: (count) => count.toLocaleString('en'),
    },
  });
  const reversed = (items) => items.toReversed();
  const stillLists = one({
    tags: { type: [String], beforeDeserialize: reversed, afterSerialize: reversed },
    lines: { type: [model({ id: Number })], beforeDeserialize: reversed, afterSerialize: reversed },
  });

  for (const encoding of [csv(), xml(), form(), msgpack()]) {
    it(`reads back from ${encoding.mediaType} in the form that they give it`, () => {
      const cases = [
        ...[['a', 'b'], ['7'], [''], ['[a'], ['[]'], [' ']].map((words) => [joined, { words }]),
        [grouped, { count: 1234 }],
        ...[[], [1], [1, 2]].map((ids) => [stillLists, { tags: ids.map(String), lines: ids.map((id) => ({ id })) }]),
      ];
      for (const [mapper, value] of cases) {
        expect(plain(mapper.decode(mapper.encode(value, encoding), encoding))).toEqual(value);
      }
    });
  }

  it('has their text on the wire as it stands', () => {
    expect(joined.encode({ words: ['a', 'b'] }, form())).toBe('words=a%3Bb');
    expect(joined.encode({ words: ['a', 'b'] }, xml())).toContain('<words>a;b</words>');
  });

  it('is given the dates and bytes of MessagePack as text, at any depth', () => {
    const fields = { at: Date, all: [Date], bytes: Uint8Array };
    const value = { at: new Date(0), all: [new Date(0)], bytes: Uint8Array.of(255) };
    const seen = [];
    const beforeDeserialize = (data) => (seen.push(data), data);
    const hooked = one(
      Object.fromEntries(Object.entries(fields).map(([key, type]) => [key, { type, beforeDeserialize }])),
    );
    expect(plain(hooked.decode(one(fields).encode(value, msgpack()), msgpack()))).toEqual(value);
    expect(seen).toEqual([value.at.toJSON(), [value.at.toJSON()], '/w==']);
  });
});
