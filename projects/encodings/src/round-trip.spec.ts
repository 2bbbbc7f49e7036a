import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import { nullable, SerializationError, SerializerFactory } from 'wireform';
import { csv } from 'wireform/csv';
import { form } from 'wireform/form';
import { msgpack } from 'wireform/msgpack';
import { ndjson } from 'wireform/ndjson';
import { xml } from 'wireform/xml';
import { arbitraryModels } from './testing/arbitrary-types.js';
import { collect, dayFirst, issue, issuesOf, serializer, split } from './testing/models.js';

const runs = { seed: Number(process.env.SEED ?? 20_240_229), numRuns: Number(process.env.RUNS ?? 1000) };
const bytesOf = (output) => (typeof output === 'string' ? new TextEncoder().encode(output) : output);
const askedAboutAll = SerializerFactory({ dayFirst });
const NAMES = ['a', 'A', 'b', 'a.b', 'c.d', 'value'];

function samples(names, valuesOf) {
  return arbitraryModels(names).chain((of) => fc.tuple(fc.constant(of), valuesOf(of.values)));
}

/** What was written, or nothing if the encoding said that it cannot carry the value. */
function written(mapper, value, encoding) {
  try {
    return bytesOf(mapper.encode(value, encoding));
  } catch (error) {
    if (error instanceof SerializationError && error.issues[0].code === 'unsupported') return undefined;
    throw error;
  }
}

describe('a complete value', () => {
  const cases = [
    { name: 'CSV', encoding: csv(), asList: true, mayRefuse: 0.25 },
    { name: 'CSV with semicolons', encoding: csv({ delimiter: ';', bom: true }), asList: true, mayRefuse: 0.25 },
    { name: 'NDJSON', encoding: ndjson(), asList: true, mayRefuse: 0 },
    { name: 'XML', encoding: xml(), names: [...NAMES, '@a', '@id', '#text'], mayRefuse: 0.15 },
    { name: 'an XML list', encoding: xml(), asList: true, mayRefuse: 0.15 },
    { name: 'a form', encoding: form(), mayRefuse: 0.15 },
    { name: 'MessagePack', encoding: msgpack(), mayRefuse: 0.15 },
  ];

  for (const { name, encoding, asList, names = NAMES, mayRefuse } of cases) {
    it(`reads back equal from ${name}, or is refused when written`, () => {
      let refused = 0;
      const values = samples(names, (value) => (asList ? fc.array(value, { maxLength: 3 }) : value));
      const property = fc.property(
        values,
        fc.constantFrom(serializer, askedAboutAll),
        ([{ type }, value], registry) => {
          const mapper = registry.mapper(asList ? [type] : type);
          const bytes = written(mapper, value, encoding);
          if (bytes) deepStrictEqual(mapper.decode(bytes, encoding), value);
          else refused++;
        },
      );
      fc.assert(property, { ...runs, includeErrorInReport: true });
      expect(refused / runs.numRuns).toBeLessThanOrEqual(mayRefuse);
    });
  }

  for (const [name, encoding] of Object.entries({ CSV: csv(), NDJSON: ndjson() })) {
    it(`reads back equal from a ${name} stream that is split anywhere`, async () => {
      const rows = samples(NAMES, (value) => fc.array(value, { maxLength: 3 }));
      const property = fc.asyncProperty(rows, fc.integer({ min: 1, max: 9 }), async ([{ type }, value], size) => {
        const whole = written(serializer.mapper([type]), value, encoding);
        fc.pre(whole);
        const mapper = serializer.mapper(type);
        deepStrictEqual(bytesOf((await collect(mapper.encodeStream(value, encoding))).join('')), whole);
        deepStrictEqual(await collect(mapper.decodeStream(split(whole, size), encoding)), value);
      });
      await expectAsync(
        fc.assert(property, { ...runs, numRuns: runs.numRuns / 4, includeErrorInReport: true }),
      ).toBeResolved();
    });
  }
});

describe('a value that is not a list', () => {
  it('is refused where its rows would read back as one', () => {
    for (const encoding of [csv(), ndjson()]) {
      for (const [type, value] of [
        [nullable([String]), null],
        [Object, { a: 1 }],
        [Object, 'a'],
      ]) {
        expect(issuesOf(() => serializer.mapper(type).encode(value, encoding))).toEqual([
          issue({ code: 'unsupported' }),
        ]);
      }
      const mapper = serializer.mapper(Object);
      expect(mapper.decode(mapper.encode([{ a: 1 }], encoding), encoding)).toEqual([{ a: 1 }]);
    }
  });
});

describe('damaged input', () => {
  for (const encoding of [csv(), ndjson(), xml(), form(), msgpack()]) {
    it(`never makes ${encoding.mediaType} throw an error of another kind`, () => {
      const damage = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 3 });
      const property = fc.property(
        samples(NAMES, (value) => value),
        damage,
        ([{ type }, value], changes) => {
          const mapper = serializer.mapper(type);
          const bytes = written(mapper, value, encoding);
          fc.pre(bytes?.length);
          for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
          // `salvage` turns a SerializationError into issues, and lets any other through.
          mapper.salvage(bytes, { encoding });
        },
      );
      expect(() =>
        fc.assert(property, { ...runs, numRuns: runs.numRuns / 2, includeErrorInReport: true }),
      ).not.toThrow();
    });
  }
});
