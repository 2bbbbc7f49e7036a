import { SerializerFactory } from 'wireform';
import { xml } from 'wireform/xml';
import { printedWithin } from '../../testing/heap.js';
import { collect, issue, issuesOf, model, optional } from '../../testing/models.js';

const registry = SerializerFactory({}, { formats: { erp: { keepUnknown: true } } });
const Row = model({ id: optional(Number), kind: optional(String) });
const sheet = registry.mapper(model({ row: [Row] }, { name: 'sheet' }), 'erp');
const inRows = { rows: ['sheet', 'row'] };

const declarations = (count: number) =>
  Array.from({ length: count }, (_, index) => ` xmlns:p${index}="urn:${index}"`).join('');
const fileOf = (declared: string, rows: string) => `<sheet${declared}>${rows}</sheet>`;

const WAYS_TO_MOVE = {
  'under a new parent': (file: string, options?) => sheet.encode({ row: sheet.decode(file, xml()).row }, xml(options)),
  'into another document': (file: string, options?) =>
    sheet.encode(
      Object.assign(
        sheet.decode(fileOf(declarations(50).replaceAll('urn:', 'urn:other:'), ''), xml()),
        sheet.decode(file, xml()),
      ),
      xml(options),
    ),
  'with the rows option': (file: string, options?) => {
    const rows = registry.mapper([Row], 'erp');
    return rows.encode(rows.decode(file, xml(inRows)), xml({ ...inRows, ...options }));
  },
  'as a stream': async (file: string, options?) => {
    const row = registry.mapper(Row, 'erp');
    const chunks = row.encodeStream(row.decodeStream([file], xml(inRows)), xml({ ...inRows, ...options }));
    return (await collect(chunks)).join('');
  },
};

for (const [way, move] of Object.entries(WAYS_TO_MOVE)) {
  describe(`Kept rows that are written ${way}`, () => {
    it('bring only those of many namespaces that they mention, in a name or in a value', async () => {
      const row = '<row p1:a="p2 p3"><kind>p4:Part</kind><p5:x xmlns:q="urn:q"><q:y p6:b=""/></p5:x></row>';
      const text = await move(fileOf(` xmlns="urn:d"${declarations(100)}`, row));
      const brought = [1, 2, 3, 4, 5, 6].map((index) => ` xmlns:p${index}="urn:${index}"`).join('');
      expect(text).toContain(row.replace('<row', `<row${brought} xmlns="urn:d"`));
    });

    it('take space in proportion to their file, however many namespaces it has', async () => {
      const file = fileOf(declarations(2800), '<row><p7:x/></row>'.repeat(3500));
      expect(file.length).toBeGreaterThan(120_000);
      expect((await move(file)).length).toBeLessThan(1.5 * file.length);
    });

    it('are refused if each would have to repeat one enormous URI, unless the options declare it', async () => {
      const uri = `urn:${'u'.repeat(60_000)}`;
      const file = fileOf(` xmlns:long="${uri}"`, '<row long:a=""/>'.repeat(4000));
      await expectAsync((async () => move(file))()).toBeRejectedWith(
        jasmine.objectContaining({ issues: [issue({ code: 'too_big' })] }),
      );
      if (way !== 'into another document')
        expect((await move(file, { namespaces: { long: uri } })).length).toBeLessThan(1.5 * file.length);
    });
  });
}

describe('Kept rows with many namespaces', () => {
  it('give a new field a prefix that their old place had for its namespace', () => {
    const noted = registry.mapper(
      model({ row: [model({ note: { type: String, name: 'n:note', optional: true } })] }),
      'erp',
    );
    const [target, source] = [fileOf('', ''), fileOf(declarations(100), '<row/><row/>')].map((file) =>
      noted.decode(file, xml()),
    );
    target.row = [Object.assign(source.row[0], { note: 'new' })];
    expect(noted.encode(target, xml({ namespaces: { n: 'urn:42' } }))).toBe(
      '<sheet><row xmlns:p42="urn:42"><p42:note>new</p42:note></row></sheet>',
    );
  });

  it('are refused if each would have to repeat an enormous default namespace', () => {
    const value = sheet.decode(fileOf(` xmlns="urn:${'u'.repeat(60_000)}"`, '<row/>'.repeat(4000)), xml());
    expect(issuesOf(() => sheet.encode({ row: value.row }, xml()))).toEqual([issue({ code: 'too_big' })]);
  });

  it('are read and moved in 64 MB, though each of their names has an enormous URI', () => {
    const script = `
      import { defineModel, SerializerFactory } from 'wireform';
      import { xml } from 'wireform/xml';
      class Row {}
      defineModel(Row, { fields: { id: Number } });
      const mapper = SerializerFactory({}, { formats: { erp: { keepUnknown: true } } }).mapper([Row], 'erp');
      const names = Array.from({ length: 5000 }, (_, index) => 'p:a' + index);
      const row = '<row ' + names.map((name) => name + '=""').join(' ') + '><id>7</id><' + names.join('/><') + '/></row>';
      const file = '<rows xmlns:p="' + 'u'.repeat(1e5) + '">' + row + '</rows>';
      const encoding = xml({ rows: ['rows', 'row'], namespaces: { p: 'urn:ours' }, matchNamespaces: true });
      console.log(mapper.encode(mapper.decode(file, encoding), encoding).length / file.length);`;
    expect(printedWithin(64, script)).toBeCloseTo(1, 1);
  });
});
