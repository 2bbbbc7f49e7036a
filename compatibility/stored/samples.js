// Random models and values, from the release's own generators. This folder is copied beside each of the two builds,
// and the fixed seed gives both the same samples, each declared with its own build.
import fc from 'fast-check';
import { SerializerFactory } from 'wireform';
import { csv } from 'wireform/csv';
import { form } from 'wireform/form';
import { msgpack } from 'wireform/msgpack';
import { ndjson } from 'wireform/ndjson';
import { xml } from 'wireform/xml';
import { WHOLE } from '../build/spec/projects/core/src/proofs/testing/samples.js';
import { echoedBy, lenient, scenarios, stage } from '../build/spec/projects/core/src/proofs/testing/scenarios.js';
import { parties } from '../build/spec/projects/core/src/proofs/testing/views.js';
import { arbitraryModels } from '../build/spec/projects/encodings/src/testing/arbitrary-types.js';

const draws = { seed: Number(process.env.PROPERTY_SEED ?? 1), numRuns: Number(process.env.PROPERTY_RUNS ?? 500) };
const NAMES = ['a', 'A', 'b', 'a.b', 'c.d', 'value'];

const ENCODINGS = {
  JSON: {},
  NDJSON: { encoding: ndjson(), asList: true },
  CSV: { encoding: csv(), asList: true },
  'CSV with semicolons': { encoding: csv({ delimiter: ';', bom: true }), asList: true },
  XML: { encoding: xml(), names: [...NAMES, '@a', '@id', '#text'] },
  'an XML list': { encoding: xml(), asList: true },
  'a form': { encoding: form() },
  MessagePack: { encoding: msgpack() },
};

/** Every type, with values that are hard to spell. */
function awkwardValues({ asList, names = NAMES }) {
  const typedValues = arbitraryModels(names).chain(({ type, values }) =>
    fc.record({
      type: fc.constant(type),
      value: asList ? fc.array(values, { maxLength: 3 }) : values,
      jit: fc.boolean(),
    }),
  );
  return fc.sample(typedValues, draws).map(({ type, value, jit }) => {
    const serializer = SerializerFactory({}, { jit });
    const rowMapper = asList ? serializer.mapper(type) : undefined;
    return { mapper: serializer.mapper(asList ? [type] : type), rowMapper, value, expected: value };
  });
}

/** Models with formats, views, defaults, hooks, generics and hand-written serializers. */
function declaredModels({ asList }) {
  return fc.sample(scenarios({ party: parties.map(lenient) }), draws).map((scenario) => {
    const shape = asList ? { kind: 'array', item: scenario.shape } : scenario.shape;
    const { mapper, sample } = stage({ ...scenario, shape });
    return { mapper, value: sample.value(WHOLE), expected: sample.value(echoedBy(scenario.party)) };
  });
}

/** `draw` gives samples: a `mapper` writes `value`, which must read back as `expected`, also row by row with `rowMapper`. */
export const collections = Object.entries(ENCODINGS).flatMap(([name, options]) => [
  { name: `awkward values in ${name}`, encoding: options.encoding, draw: () => awkwardValues(options) },
  { name: `declared models in ${name}`, encoding: options.encoding, draw: () => declaredModels(options) },
]);
