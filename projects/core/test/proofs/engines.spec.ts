import { deepStrictEqual } from 'node:assert';
import { inspect } from 'node:util';
import fc from 'fast-check';
import { modelShapes } from './testing/blueprints.js';
import { anyValues, damage, jsonValues } from './testing/damage.js';
import { sampleOf, WHOLE } from './testing/samples.js';
import { attempt, expectAlways, forgedBy, scenarios, sentBy } from './testing/scenarios.js';
import { contexts } from './testing/views.js';
import { World } from './testing/world.js';

/** Checks that each use of a mapper or a registry has the same outcome, order of keys and callbacks on both engines. */
function compareEngines({ models, shape, party, middleman, maxDepth, draw }, usesOf) {
  const world = new World(models);
  const type = world.typeOf(shape);
  const engines = [false, true].map((jit) => {
    const serializer = world.registry({ jit, middleman, maxDepth });
    return { serializer, mapper: serializer.mapper(type, party.format, party.context) };
  });
  for (const use of usesOf(sampleOf(world, shape, draw))) {
    const [closures, generated] = engines.map(({ mapper, serializer }) => {
      const outcome = attempt(() => use(mapper, serializer));
      return { outcome, shown: inspect(outcome, { depth: null }), calls: world.calls.splice(0) };
    });
    deepStrictEqual(generated, closures);
  }
}

/** A value, and two damaged copies. */
const variantsOf = (value, { draw }, junk = anyValues) => [value, damage(value, draw, junk), damage(value, draw, junk)];

/** A low limit shows whether the engines count depth alike. */
const maxDepth = fc.constantFrom(128, 128, 128, 1, 2, 3);

describe('For any models, format and view, closures and generated code agree', () => {
  it('when writing valid and invalid values, as data and as JSON text', () => {
    expectAlways(scenarios({ maxDepth }), (scenario) => {
      const { format, context } = scenario.party;
      compareEngines(scenario, (sample) =>
        variantsOf(sample.value(WHOLE), scenario).flatMap((value) => [
          (mapper) => mapper.serialize(value),
          (mapper) => mapper.encode(value),
          (_, serializer) => serializer.encode([sample.value(WHOLE), value], format, context),
        ]),
      );
    });
  });

  it('when reading valid and invalid data, whole, partly or by salvage', () => {
    expectAlways(scenarios({ maxDepth }), (scenario) => {
      compareEngines(scenario, (sample) =>
        variantsOf(sample.wire(sentBy(scenario.party)), scenario).flatMap((data) => [
          (mapper) => mapper.deserialize(data),
          (mapper) => mapper.partial().deserialize(data),
          (mapper) => mapper.salvage(data),
          (mapper) => mapper.salvage(data, { compact: true }),
        ]),
      );
    });
  });

  it('when writing back what was read under keepUnknown', () => {
    const party = fc.record({ format: fc.constant('keeper'), context: contexts });
    expectAlways(scenarios({ maxDepth, party }), (scenario) => {
      compareEngines(scenario, (sample) =>
        variantsOf(sample.wire(forgedBy(scenario.party)), scenario, jsonValues).flatMap((data) => [
          (mapper) => mapper.serialize(mapper.deserialize(data)),
          (mapper) => mapper.encode(mapper.deserialize(data)),
        ]),
      );
    });
  });

  it('when patching', () => {
    expectAlways(scenarios({ maxDepth, shape: modelShapes() }), (scenario) => {
      compareEngines(scenario, (sample) =>
        variantsOf(sample.wire(sentBy(scenario.party)), scenario).map(
          (data) => (mapper) => mapper.patch(sample.value(WHOLE), data),
        ),
      );
    });
  });
});
