// Random models and values, from the release's own generators. This folder is copied beside each of the two builds,
// and the fixed seed gives both the same samples, each declared with its own build.
//
// A collection has a `name`, an `encoding`, and `draw`, which gives its samples. In a sample, a `mapper` writes `value`,
// unless the sample has a `write` of its own. That must read back as `expected`, also row by row with a `rowMapper`.
import fc from 'fast-check';
import { SerializerFactory } from 'wireform';
import { csv } from 'wireform/csv';
import { form } from 'wireform/form';
import { msgpack } from 'wireform/msgpack';
import { ndjson } from 'wireform/ndjson';
import { xml } from 'wireform/xml';
import { arbitraryModels } from '../build/spec/projects/encodings/src/testing/arbitrary-types.js';

const seed = Number(process.env.PROPERTY_SEED ?? 1);
const numRuns = Number(process.env.PROPERTY_RUNS ?? 500);

export const NAMES = ['a', 'A', 'b', 'a.b', 'c.d', 'value'];
export const XML_NAMES = [...NAMES, '@a', '@id', '#text'];

export const ENCODINGS = {
  JSON: {},
  NDJSON: { encoding: ndjson(), asList: true },
  CSV: { encoding: csv(), asList: true },
  'CSV with semicolons': { encoding: csv({ delimiter: ';', bom: true }), asList: true },
  XML: { encoding: xml(), names: XML_NAMES },
  'an XML list': { encoding: xml(), asList: true },
  'a form': { encoding: form() },
  MessagePack: { encoding: msgpack() },
};

/** A narrow collection takes only a `share` of the runs. */
export function drawFrom(arbitrary, share = 1) {
  return fc.sample(arbitrary, { seed, numRuns: Math.ceil(numRuns * share) });
}

/** One collection for each of the encodings, whose samples `draw` makes from the encoding's entry. */
export function collectionsOf(subject, encodings, draw) {
  return Object.entries(encodings).map(([name, options]) => ({
    name: `${subject} in ${name}`,
    encoding: options.encoding,
    draw: () => draw(options),
  }));
}

/** Samples of the `{ type, values }` that `types` draws. */
export function valuesOf(types, { asList, share }) {
  const typedValues = types.chain(({ type, values }) =>
    fc.record({
      type: fc.constant(type),
      value: asList ? fc.array(values, { maxLength: 3 }) : values,
      jit: fc.boolean(),
    }),
  );
  return drawFrom(typedValues, share).map(({ type, value, jit }) => {
    const serializer = SerializerFactory({}, { jit });
    const rowMapper = asList ? serializer.mapper(type) : undefined;
    return { mapper: serializer.mapper(asList ? [type] : type), rowMapper, value, expected: value };
  });
}

/** Every type, with values that are hard to spell. */
export function awkwardValues({ names = NAMES, ...options }) {
  return valuesOf(arbitraryModels(names), options);
}

/** Models with formats, views, defaults, hooks, generics and hand-written serializers, by the generators in a folder. */
export async function declaredModelsFrom(folder) {
  const load = (name) => import(`../build/spec/${folder}/${name}.js`);
  const { WHOLE } = await load('samples');
  const { echoedBy, lenient, scenarios, stage } = await load('scenarios');
  const { parties } = await load('views');
  return ({ asList }) =>
    drawFrom(scenarios({ party: parties.map(lenient) })).map((scenario) => {
      const shape = asList ? { kind: 'array', item: scenario.shape } : scenario.shape;
      const { mapper, sample } = stage({ ...scenario, shape });
      return { mapper, value: sample.value(WHOLE), expected: sample.value(echoedBy(scenario.party)) };
    });
}
