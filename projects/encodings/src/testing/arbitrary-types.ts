import fc from 'fast-check';
import { enumOf, integer, mapOf, nullable, recordOf, setOf, taggedUnion, tupleOf, unionOf } from 'wireform';
import { model } from './models.js';

// prettier-ignore
const AWKWARD = [
  '', ' ', 'null', "'null", "'", "''", '=1', "'=1", '-1', '-1,5', '+', '@a', '007', '7', '1.50', 'true', '[]', '{}', '[', '{"a":1}',
  '"', '"a"', 'a,b', 'a;b', '\t', '\n', '\r', 'a\r', '\r\n', 'a"\r', '<a>', ']]>', '&amp;', 'a=b&c', '%41', 'é', '😀', 'sep=;', '\ufeff',
];
const text = fc.oneof(
  { weight: 6, arbitrary: fc.constantFrom(...AWKWARD) },
  { weight: 3, arbitrary: fc.array(fc.constantFrom(...AWKWARD), { maxLength: 3 }).map((parts) => parts.join('')) },
  fc.string({ unit: 'binary', maxLength: 4 }),
);
const key = fc.constantFrom(
  'a',
  'A',
  'b',
  'a.b',
  'x[0]',
  '0',
  '',
  ' ',
  '@a',
  '#text',
  'constructor',
  '__proto__',
  'é',
  '=',
);
const number = fc.oneof(
  fc.double({ noNaN: true, noDefaultInfinity: true }),
  fc.constantFrom(0, -0, 1.234, 1000, 2 ** 40),
);
const few = (item) => fc.array(item, { maxLength: 3 });
const entries = (item) => few(fc.tuple(key, item));
const json = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    fc.oneof(text, number, fc.boolean(), fc.constant(null)),
    few(tie('value')),
    entries(tie('value')).map(Object.fromEntries),
  ),
})).value;

/** A type, the arbitrary of its values, and its spelling for a failure's report. */
const typed = (type, values, name: string) => ({ type, values, [fc.toStringMethod]: () => name });
const show = fc.stringify;

const scalar = fc.constantFrom(
  typed(String, text, 'String'),
  typed(String, text, 'String'),
  typed(Number, number, 'Number'),
  typed(integer, fc.maxSafeInteger(), 'integer'),
  typed(Boolean, fc.boolean(), 'Boolean'),
  typed(BigInt, fc.bigInt(-(2n ** 65n), 2n ** 65n), 'BigInt'),
  typed(Date, fc.date({ noInvalidDate: true }), 'Date'),
  typed(Uint8Array, fc.uint8Array({ maxLength: 4 }), 'Uint8Array'),
  typed(enumOf(['on', '=', '1', 'null']), fc.constantFrom('on', '=', '1', 'null'), 'words'),
  typed(enumOf([1.5, 2]), fc.constantFrom(1.5, 2), 'numbers'),
  typed(enumOf([1, '1', '']), fc.constantFrom(1, '1', ''), 'mixed'),
  typed(unionOf(String, Number), fc.oneof(text, number), 'String|Number'),
  typed(unionOf(Boolean, [String]), fc.oneof(fc.boolean(), few(text)), 'Boolean|[String]'),
  typed(Object, json, 'Object'),
);

function modelOf(fields) {
  const Model = model(
    Object.fromEntries(fields.map(({ of, name, optional }, at) => [`p${at}`, { type: of.type, name, optional }])),
  );
  const requiredKeys = fields.flatMap(({ optional }, at) => (optional ? [] : [`p${at}`]));
  const values = fc.record(Object.fromEntries(fields.map(({ of }, at) => [`p${at}`, of.values])), { requiredKeys });
  const name = fields.map(({ of, name, optional }) => `${name}${optional ? '?' : ''}: ${show(of)}`);
  return typed(
    Model,
    values.map((value) => Object.assign(new Model(), value)),
    `{${name.join(', ')}}`,
  );
}

/** Models whose fields have the given names and any type. */
export function arbitraryModels(names: string[]) {
  return fc.letrec((tie) => ({
    model: fc
      .uniqueArray(fc.record({ of: tie('type'), name: fc.constantFrom(...names), optional: fc.boolean() }), {
        minLength: 1,
        maxLength: 3,
        selector: (field) => field.name,
      })
      .map(modelOf),
    type: fc.oneof(
      { maxDepth: 3 },
      { weight: 8, arbitrary: scalar },
      { weight: 2, arbitrary: tie('model') },
      {
        weight: 3,
        arbitrary: tie('type').map((of) =>
          typed(nullable(of.type), fc.option(of.values, { freq: 3 }), `${show(of)}|null`),
        ),
      },
      { weight: 2, arbitrary: tie('type').map((of) => typed([of.type], few(of.values), `[${show(of)}]`)) },
      tie('type').map((of) =>
        typed(recordOf(of.type), entries(of.values).map(Object.fromEntries), `record(${show(of)})`),
      ),
      tie('type').map((of) =>
        typed(
          mapOf(integer, of.type),
          few(fc.tuple(fc.nat(9), of.values)).map((all) => new Map(all)),
          `map(${show(of)})`,
        ),
      ),
      fc.constant(
        typed(
          setOf(String),
          few(text).map((all) => new Set(all)),
          'set',
        ),
      ),
      fc
        .tuple(tie('type'), tie('type'))
        .map(([a, b]) => typed(tupleOf(a.type, b.type), fc.tuple(a.values, b.values), `tuple(${show(a)}, ${show(b)})`)),
      fc
        .tuple(tie('model'), tie('model'))
        .map(([a, b]) =>
          typed(
            taggedUnion('kind', { a: a.type, b: b.type }),
            fc.oneof(a.values, b.values),
            `tagged(${show(a)}, ${show(b)})`,
          ),
        ),
    ),
  })).model;
}
