import { deepStrictEqual, strictEqual } from 'node:assert';
import fc from 'fast-check';
import { SerializationError, SerializerFactory } from 'wireform';
import { csv } from 'wireform/csv';
import { form } from 'wireform/form';
import { xml } from 'wireform/xml';
import { arbitraryModels } from './testing/arbitrary-types.js';

const runs = { seed: Number(process.env.SEED ?? 20_240_229), numRuns: Number(process.env.RUNS ?? 300) };
const registry = SerializerFactory({}, { formats: { partner: { keepUnknown: true } } });
const NAMES = ['a', 'A', 'b', 'value'];

/** What is written, or nothing if the encoding cannot carry the value. */
function written(mapper, value, encoding) {
  try {
    return mapper.encode(value, encoding);
  } catch (error) {
    if (error instanceof SerializationError && error.issues[0].code === 'unsupported') return undefined;
    throw error;
  }
}

/** Gives `target` the values of `source`, and keeps as many of its own instances as it can. */
function overwrite(target, source) {
  if (Array.isArray(target) && Array.isArray(source)) return source.map((item, at) => overwrite(target[at], item));
  const isModel = (value) => value?.constructor && !(value.constructor.name in globalThis);
  if (!isModel(target) || target.constructor !== source?.constructor) return source;
  for (const key of Object.keys(target)) if (!Object.hasOwn(source, key)) delete target[key];
  for (const key of Object.keys(source)) target[key] = overwrite(target[key], source[key]);
  return target;
}

describe('a write-back of any model', () => {
  const cases = [
    {
      name: 'XML',
      encoding: xml(),
      names: [...NAMES, '@a', '@id', '#text'],
      withUnknown: (text) => text.replace(/\?>\n<\w+(?: xmlns:xsi="[^"]*")?/, '$& stranger="kept"'),
    },
    {
      name: 'CSV',
      encoding: csv(),
      withUnknown: (text) => `stranger,${text.replace('\r\n', '\r\nkept,')}`,
    },
    { name: 'a form', encoding: form(), withUnknown: (text) => `stranger=kept${text && '&'}${text}` },
  ];

  for (const { name, encoding, names = NAMES, withUnknown } of cases) {
    it(`gives the same ${name} unchanged, and after any change the new values with what was unknown`, () => {
      const samples = arbitraryModels(names).chain(({ type, values }) => fc.tuple(fc.constant(type), values, values));
      const property = fc.property(samples, ([type, before, after]) => {
        const [plain, keeping] = [registry.mapper(type), registry.mapper(type, 'partner')];
        const text = written(plain, before, encoding);
        fc.pre(text !== undefined && written(plain, after, encoding) !== undefined);
        const value = keeping.decode(withUnknown(text), encoding);
        deepStrictEqual(value, before);
        strictEqual(keeping.encode(value, encoding), withUnknown(text));

        const changed = keeping.encode(overwrite(value, after), encoding);
        deepStrictEqual(plain.decode(changed, encoding), after, changed);
        strictEqual(/stranger.*kept/s.test(changed), true, changed);
      });
      expect(() => fc.assert(property, { ...runs, includeErrorInReport: true })).not.toThrow();
    });
  }
});
