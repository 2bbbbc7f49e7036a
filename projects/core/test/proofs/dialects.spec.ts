import { deepStrictEqual, strictEqual } from 'node:assert';
import fc from 'fast-check';
import { defineModel } from 'wireform';
import { csv } from 'wireform/csv';
import { bareNumber } from 'wireform/dialect';
import { form } from 'wireform/form';
import { msgpack } from 'wireform/msgpack';
import { ndjson } from 'wireform/ndjson';
import { xml } from 'wireform/xml';
import { describeOnBothEngines } from '../testing/engines.js';
import { useTimeZone } from '../testing/time-zones.js';
import { LATECOMER } from './testing/blueprints.js';
import { LEAVES } from './testing/leaves.js';
import { WHOLE } from './testing/samples.js';
import { echoedBy, expectAlways, outcomeOf, scenarios, stage, writtenFor } from './testing/scenarios.js';
import { SPELLINGS } from './testing/spellings.js';
import { World } from './testing/world.js';

/** West and east of Greenwich, with a clock that moves by half an hour, and one that skipped a day. */
const ZONES = ['America/Los_Angeles', 'Australia/Lord_Howe', 'Pacific/Apia'];

const ENCODINGS = {
  JSON: {},
  CSV: { encoding: csv(), holdsRows: true },
  NDJSON: { encoding: ndjson(), holdsRows: true },
  XML: { encoding: xml() },
  'a form': { encoding: form() },
  MessagePack: { encoding: msgpack() },
};

const leaves = fc.constantFrom(...Object.keys(SPELLINGS), 'boolean', 'date', 'numbered').map((kind) => ({ kind }));
const fields = fc.oneof(
  { arbitrary: fc.record({ shape: leaves, optional: fc.boolean() }), weight: 4 },
  // A form refuses an empty listText there, since it spells `null` as empty text too.
  fc.record({ shape: leaves.filter(({ kind }) => kind !== 'ids'), nullable: fc.constant(true) }),
  fc.record({ shape: fc.record({ kind: fc.constant('array'), item: leaves }) }),
);

/** A model whose keys every encoding can carry. */
const spelt = fc
  .record({
    fields: fc.array(fields, { minLength: 1, maxLength: 5 }),
    derived: fc.constantFrom(undefined, 'pickOf', 'omitOf', 'intersectionOf'),
    validate: fc.boolean(),
  })
  .map(({ fields, ...options }) => ({
    ...options,
    fields: [
      ...fields.map((field, place) => ({ ...field, property: `p${place}`, inherited: 'kept' })),
      { property: 'place', shape: { kind: 'address' }, flatten: true },
    ],
  }));

for (const zone of ZONES) {
  describe(`On a machine in ${zone}, a model of any spellings`, () => {
    useTimeZone(zone);

    for (const [name, { encoding, holdsRows }] of Object.entries(ENCODINGS)) {
      it(`reads back what it wrote in ${name}`, () => {
        const model = { kind: 'model', index: 0 };
        const spellings = scenarios({
          models: fc.tuple(spelt),
          shape: fc.constant(holdsRows ? { kind: 'array', item: model } : model),
          party: fc.record({ format: fc.constantFrom(null, 'erp'), context: fc.constant({}) }),
          middleman: fc.constant(false),
        });
        const property = (scenario) => {
          const { mapper, sample } = stage(scenario);
          const value = sample.value(WHOLE);
          deepStrictEqual(mapper.serialize(value), sample.wire(writtenFor(scenario.party)));
          deepStrictEqual(
            mapper.decode(mapper.encode(value, encoding), encoding),
            sample.value(echoedBy(scenario.party)),
          );
        };
        expectAlways(spellings, property, 0.5);
      });
    }
  });
}

describeOnBothEngines('A bare number of any length', (registry) => {
  class Entry {}
  defineModel(Entry, { fields: { id: bareNumber(BigInt), amount: bareNumber(String) } });
  const entries = fc
    .record({ id: fc.bigInt(), amount: fc.stringMatching(/^-?(0|[1-9]\d{0,24})(\.\d{1,24})?$/) })
    .map((fields) => Object.assign(new Entry(), fields));

  it('has no quotes in JSON text', () => {
    const { encode } = registry().mapper(Entry);
    expectAlways(entries, (entry) => deepStrictEqual(encode(entry), `{"id":${entry.id},"amount":${entry.amount}}`));
  });

  for (const [name, { encoding, holdsRows }] of Object.entries(ENCODINGS)) {
    it(`keeps every digit in ${name}`, () => {
      const { encode, decode } = registry().mapper(holdsRows ? [Entry] : Entry);
      expectAlways(entries, (entry) => {
        const value = holdsRows ? [entry] : entry;
        deepStrictEqual(decode(encode(value, encoding), encoding), value);
      });
    });
  }
});

describe('What a newer server sends', () => {
  const world = new World([]);
  const fieldsOf = (colour, part) => ({ colour: { type: colour }, part: { type: part } });
  const Known = defineModel(class {}, { fields: fieldsOf(LEAVES.colour.type, world.typeOf({ kind: 'numbered' })) });
  const Newer = defineModel(class {}, { fields: fieldsOf(String, world.classes.get(LATECOMER)) });
  const news = fc.record({
    colour: fc.stringMatching(/^[A-Z]{1,5}$/),
    code: fc.integer({ min: 3 }),
    jit: fc.boolean(),
  });

  for (const [name, { encoding, holdsRows }] of Object.entries(ENCODINGS)) {
    it(`in ${name} reads as the fallbacks, but not in a request`, () => {
      const wrap = (item) => (holdsRows ? [item] : item);
      expectAlways(
        news,
        ({ colour, code, jit }) => {
          const serializer = world.registry({ jit });
          const sent = serializer.mapper(wrap(Newer)).encode(wrap({ colour, part: { code } }), encoding);
          const read = (request) =>
            outcomeOf(() => serializer.mapper(wrap(Known), null, { request }).decode(sent, encoding));
          const part = Object.assign(new (world.classes.get(LATECOMER))(), { code });
          deepStrictEqual(read(false), { value: wrap(Object.assign(new Known(), { colour: 'unknown', part })) });
          strictEqual(read(true).issues.length, 2);
        },
        0.1,
      );
    });
  }
});
