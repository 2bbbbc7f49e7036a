import { deepStrictEqual } from 'node:assert';
import { modelShapes } from './testing/blueprints.js';
import { sampleOf, WHOLE } from './testing/samples.js';
import { asRequest, expectAlways, lenient, outcomeOf, readFrom } from './testing/scenarios.js';
import { forgedBy, scenarios, sentBy, stage, writtenFor } from './testing/scenarios.js';
import { isRead, parties } from './testing/views.js';

describe('For any models, format and view, a field outside the view', () => {
  const forgeries = scenarios({ party: parties.map(lenient) });
  const modelForgeries = scenarios({ party: parties.map(lenient), shape: modelShapes() });

  it('is not written', () => {
    expectAlways(scenarios(), (scenario) => {
      const { mapper, sample } = stage(scenario);
      deepStrictEqual(mapper.serialize(sample.value(WHOLE)), sample.wire(writtenFor(scenario.party)));
    });
  });

  it('is not written from inside an undeclared wrapper', () => {
    expectAlways(modelForgeries, (scenario) => {
      const { serializer, sample } = stage(scenario);
      const { format, context } = scenario.party;
      const wrapped = { rows: new Map([['first', [sample.value(WHOLE)]]]) };
      const expected = { rows: { first: [sample.wire(writtenFor(scenario.party))] } };
      deepStrictEqual(JSON.parse(serializer.encode(wrapped, format, context)), expected);
    });
  });

  it('is not set by deserialize or salvage, under any spelling', () => {
    expectAlways(forgeries, (scenario) => {
      const { mapper, sample } = stage(scenario);
      const forged = sample.wire(forgedBy(scenario.party));
      const value = sample.value(readFrom(scenario.party));
      deepStrictEqual(mapper.deserialize(forged), value);
      deepStrictEqual(mapper.salvage(forged), { value, issues: [] });
    });
  });

  it('makes no difference to a partial body', () => {
    expectAlways(forgeries, (scenario) => {
      const { mapper, sample } = stage(scenario);
      const party = asRequest(scenario.party);
      const { deserialize } = mapper.partial();
      deepStrictEqual(deserialize(sample.wire(forgedBy(party))), deserialize(sample.wire(sentBy(party))));
    });
  });

  it('makes no difference to a patch, and keeps its value', () => {
    expectAlways(modelForgeries, (scenario) => {
      const { world, mapper, sample } = stage(scenario);
      const party = asRequest(scenario.party);
      const stored = sampleOf(world, scenario.shape, scenario.draw);
      const patchWith = (lens) => outcomeOf(() => mapper.patch(stored.value(WHOLE), sample.wire(lens)));
      const patched = patchWith(forgedBy(party));
      deepStrictEqual(patched, patchWith(sentBy(party)));

      const before = stored.value(WHOLE);
      const hidden = scenario.models[scenario.shape.index].fields.filter((field) => !isRead(field, party));
      for (const { property } of patched.value ? hidden : [])
        deepStrictEqual(patched.value[property], before[property]);
    });
  });
});
