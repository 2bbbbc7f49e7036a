import { deepStrictEqual } from 'node:assert';
import { deepFreeze } from './testing/damage.js';
import { WHOLE } from './testing/samples.js';
import { echoedBy, expectAlways, lenient, readFrom, scenarios, sentBy, stage } from './testing/scenarios.js';
import { parties } from './testing/views.js';

describe('For any models, format and view, a round trip', () => {
  // A field with `only: 'serialize'` comes back as a key that is not read.
  const echoes = scenarios({ party: parties.map(lenient) });

  it('through plain data gives back all that is in the view', () => {
    expectAlways(echoes, (scenario) => {
      const { mapper, sample } = stage(scenario);
      const read = mapper.deserialize(mapper.serialize(sample.value(WHOLE)));
      deepStrictEqual(read, sample.value(echoedBy(scenario.party)));
    });
  });

  it('through JSON text gives back all that is in the view', () => {
    expectAlways(echoes, (scenario) => {
      const { mapper, sample } = stage(scenario);
      const read = mapper.decode(mapper.encode(sample.value(WHOLE)));
      deepStrictEqual(read, sample.value(echoedBy(scenario.party)));
    });
  });

  it('works on frozen values, data and contexts', () => {
    expectAlways(scenarios(), (scenario) => {
      const party = deepFreeze(scenario.party);
      const { mapper, sample } = stage(scenario);
      deepStrictEqual(mapper.serialize(deepFreeze(sample.value(WHOLE))), mapper.serialize(sample.value(WHOLE)));
      deepStrictEqual(mapper.deserialize(deepFreeze(sample.wire(sentBy(party)))), sample.value(readFrom(party)));
    });
  });
});
