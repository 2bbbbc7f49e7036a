import fc from 'fast-check';
import Papa from 'papaparse';
import { csv } from 'wireform/csv';
import { ndjson } from 'wireform/ndjson';
import { printedWithin } from './testing/heap.js';
import { collect, issuesOf, many, model, one, optional, plain, serializer } from './testing/models.js';

/** The value of an expression over `mapper`, that of `[{ id: Number }]`, in a process with a small heap. */
function inSmallHeap(megabytes: number, name: string, expression: string, summary = 'issues.length'): unknown {
  const script = `
    import { defineModel, recordOf, SerializerFactory } from 'wireform';
    import { ${name} } from 'wireform/${name}';
    class Row {}
    defineModel(Row, { fields: { id: { type: Number } } });
    const mapper = SerializerFactory().mapper([Row]);
    const mapperOf = (type) => SerializerFactory().mapper(type);
    class Tree {}
    const branch = { type: () => Tree, optional: true };
    defineModel(Tree, { fields: { l: branch, r: branch } });
    const times = (count, make, joint = '') => Array.from({ length: count }, (_, index) => make(index)).join(joint);
    const { value, issues } = ${expression};
    console.log(JSON.stringify([value, ${summary}]));`;
  return printedWithin(megabytes, script);
}

/** Counts the characters that Papa Parse is given. */
function watchPapa() {
  const { parse } = Papa;
  const work = { characters: 0 };
  spyOn(Papa, 'parse').and.callFake((text, config) => ((work.characters += text.length), parse(text, config)));
  return work;
}

describe('a great many bad rows', () => {
  const files = [
    ['csv', 64, String.raw`'id\n' + '1,2\n'.repeat(1e6) + '7'`],
    ['ndjson', 32, String.raw`'x\n'.repeat(2e5) + '{"id":7}'`],
    ['xml', 256, `'<a>' + '<b/>'.repeat(1e6) + '<b id="7"/></a>'`],
  ] as const;
  for (const [name, megabytes, file] of files) {
    it(`of ${name} are salvaged in ${megabytes} MB, with a hundred issues`, () => {
      const salvage = `mapper.salvage(${file}, { encoding: ${name}(), compact: true })`;
      expect(inSmallHeap(megabytes, name, salvage)).toEqual([[{ id: 7 }], 100]);
    });
  }

  it('are decoded no further than the hundredth', () => {
    const mapper = many({ id: Number });
    const work = watchPapa();
    expect(issuesOf(() => mapper.decode(`id\n${'1,2\n'.repeat(1e6)}`, csv())).length).toBe(100);
    expect(work.characters).toBeGreaterThan(0);
    expect(work.characters).toBeLessThan(50_000);
    const parse = spyOn(JSON, 'parse').and.callThrough();
    expect(issuesOf(() => mapper.decode('x\n'.repeat(1e6), ndjson())).length).toBe(100);
    expect(parse.calls.count()).toBeLessThan(500);
  });
});

describe('a CSV stream in small chunks', () => {
  const cell = 'a "line",\n'.repeat(20_000);
  const quoted = `"${cell.replaceAll('"', '""')}"`;

  for (const [place, file, text] of [
    ['in a row', `id,text\n1,${quoted}\n`, cell],
    ['above the header', `${quoted}\nid,text\n1,a\n`, 'a'],
  ]) {
    it(`does not parse a long cell ${place} at each chunk`, async () => {
      const work = watchPapa();
      const rows = one({ id: Number, text: String }).decodeStream(file.match(/[^]{1,16}/g), csv());
      expect(plain(await collect(rows))).toEqual([{ id: 1, text }]);
      expect(work.characters).toBeLessThan(30 * file.length);
    });
  }

  it('gives each row at the character that ends it, however its quotes stand', async () => {
    const characters = fc.array(fc.constantFrom('"', '"', ',', '\n', '\r', ' ', 'a'), { maxLength: 20, size: 'max' });
    async function countBeforeEnd(chunks) {
      let count = 0;
      let counted;
      function* source() {
        yield* ['value\n', ...chunks];
        counted = count;
      }
      const rows = serializer.mapper(String).decodeStream(source(), csv(), { onError: () => count++ });
      for (const iterator = rows[Symbol.asyncIterator](); !(await iterator.next()).done;) count++;
      return counted;
    }
    const property = fc.asyncProperty(characters, async (all) => {
      const { data, errors } = Papa.parse(all.join(''), { delimiter: ',', newline: '\n' });
      const rows = data
        .slice(0, -1)
        .filter((cells, row) => cells.join('').trim() || errors.some((error) => error.row === row));
      return (await countBeforeEnd(all)) === rows.length;
    });
    await expectAsync(fc.assert(property, { seed: 1, numRuns: 1000 })).toBeResolved();
  });
});

describe('a wide CSV header', () => {
  it('is matched in one pass over its names, however many open objects it has', () => {
    const Tree = model({ l: optional(() => Tree), r: optional(() => Tree) }, { expose: 'all' });
    const names = Array.from(
      { length: 1024 },
      (_, index) => [...index.toString(2).padStart(10, '0')].map((bit) => 'lr'[bit]).join('.') + '.x',
    );
    const { startsWith, slice } = String.prototype;
    let looks = 0;
    const counting = (method) =>
      function (...given) {
        looks++;
        return method.apply(this, given);
      };
    Object.assign(String.prototype, { startsWith: counting(startsWith), slice: counting(slice) });
    let tree;
    try {
      tree = serializer.mapper(Tree).decode(`${names}\n${names.map(() => 7)}`, csv());
    } finally {
      Object.assign(String.prototype, { startsWith, slice });
    }
    expect(tree.r.l.r.l.r.l.r.l.r.l.x).toBe(7);
    expect(looks).toBeLessThan(50 * names.length);
  });
});

describe('input that names far more than it holds', () => {
  const dotted = `times(8000, (index) => 'k' + index + '.'.repeat(120) + '=', '&') + '&id=7'`;
  const bracketed = `times(2700, (index) => 'k' + index + '[a]'.repeat(120) + '=', '&') + '&id=7'`;
  const table = (count, name) =>
    String.raw`times(${count}, (index) => ${name}, ',') + ',id\n' + ','.repeat(${count}) + '7'`;
  const doubling = `times(60, (at) => '<m id="n' + at + '"><l href="#n' + (at + 1) + '"/><r href="#n' + (at + 1) + '"/></m>')`;
  const cases = [
    ['unknown keys of 120 dots', 'form', 'Row', dotted, 'too_big'],
    ['keys of 120 dots in an open value', 'form', 'Object', dotted, 'too_big'],
    ['keys of 120 dots in a record of text', 'form', 'recordOf(String)', dotted, 'too_big'],
    ['unknown keys of 120 brackets', 'form', 'Row', bracketed, 'too_big'],
    ['a name of a million dots', 'form', 'Row', `'.'.repeat(1e6)`, 'too_deep'],
    ['100,000 unknown keys', 'form', 'Row', `times(1e5, (index) => 'k' + index + '=1&') + 'id=7'`, { id: 7 }],
    ['unknown columns of 120 dots', 'csv', 'Row', table(8000, `'k' + index + '.'.repeat(120)`), { id: 7 }],
    [
      'long unknown columns of 31 dots',
      'csv',
      'Row',
      table(1000, `index + 'K'.repeat(2000) + '.'.repeat(31)`),
      { id: 7 },
    ],
    [
      'unknown elements 120 deep',
      'xml',
      'Row',
      `'<a id="7">' + ('<b>'.repeat(120) + '</b>'.repeat(120)).repeat(600) + '</a>'`,
      { id: 7 },
    ],
    [
      'references that double sixty times',
      'xml',
      'Tree',
      `'<a><l href="#n0"/>' + ${doubling} + '<m id="n60"/></a>'`,
      'too_big',
    ],
    [
      'a long text that is referred to often',
      'xml',
      '[String]',
      `'<a>' + '<i href="#t"/>'.repeat(1e4) + '<i id="t">' + 'x'.repeat(5e5) + '</i></a>'`,
      'too_big',
    ],
    [
      'a long text in markup 120 deep',
      'xml',
      'Object',
      `'<b>x'.repeat(120) + 'x'.repeat(1e6) + 'x</b>'.repeat(120)`,
      'too_big',
    ],
  ] as const;
  for (const [title, name, type, file, result] of cases) {
    const isRefused = typeof result === 'string';
    it(`is ${isRefused ? 'refused' : 'read'} in 64 MB: ${name} with ${title}`, () => {
      const salvage = `mapperOf(${type}).salvage(${file}, { encoding: ${name}() })`;
      const outcome = inSmallHeap(64, name, salvage, 'issues.map(({ code }) => code)');
      expect(outcome).toEqual(isRefused ? [null, [result]] : [result, []]);
    });
  }
});
