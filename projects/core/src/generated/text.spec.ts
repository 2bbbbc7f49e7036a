import { defineModel, integer, nullable } from 'wireform';
import { describeOnBothEngines, issuesOf } from '../../test/testing/engines.js';

const modelOf = (fields) => defineModel(class {}, { fields });

describeOnBothEngines('The JSON text of a model', (registry) => {
  const encode = (fields, row) => registry().mapper(modelOf(fields)).encode(row);

  it('escapes each UTF-16 unit as JSON.stringify does', () => {
    const rows = Array.from({ length: 0x10000 }, (_, unit) => ({ text: `a${String.fromCharCode(unit)}😀` }));
    const mapper = registry().mapper(modelOf({ text: String }));
    const alone = rows.map(({ text }) => ({ text: text[1] }));
    expect([...rows, ...alone].filter((row) => mapper.encode(row) !== JSON.stringify(row))).toEqual([]);
  });

  it('keeps the sign of zero wherever a number stands', () => {
    const fields = { a: Number, b: nullable(integer), c: [Number], d: Object, e: modelOf({ f: Number }) };
    const row = { a: -0, b: -0, c: [-0], d: -0, e: { f: -0 } };
    expect(encode(fields, row)).toBe('{"a":-0,"b":-0,"c":[-0],"d":-0,"e":{"f":-0}}');
  });

  it('is that of the plain data, whichever fields are missing', () => {
    const fields = { a: String, b: { type: Date, optional: true }, c: nullable(String), d: Boolean };
    const entries = Object.entries({ a: '', b: new Date(0), c: null, d: false });
    for (let present = 0; present < 2 ** entries.length; present++) {
      const row = Object.fromEntries(entries.filter((_, bit) => (present >> bit) & 1));
      expect(encode(fields, row)).toBe(JSON.stringify(row));
    }
  });

  it('puts integer keys first, as an object does', () => {
    const fields = { name: String, year: { type: Number, name: '2024' } };
    expect(encode(fields, { name: 'a', year: 1 })).toBe('{"2024":1,"name":"a"}');
  });

  it('is refused with the path of each wrong value', () => {
    const rows = [{ size: 1 }, { size: NaN }, null];
    expect(issuesOf(() => encode({ rows: [modelOf({ size: Number })] }, { rows }))).toEqual([
      'rows.1.size: invalid_value',
      'rows.2: invalid_type',
    ]);
  });
});
