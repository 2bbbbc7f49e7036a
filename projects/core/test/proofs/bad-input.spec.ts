import { deepStrictEqual, ok } from 'node:assert';
import { modelShapes } from './testing/blueprints.js';
import { anyValues, damage, deepFreeze, jsonValues } from './testing/damage.js';
import { WHOLE } from './testing/samples.js';
import { expectAlways, outcomeOf, scenarios, sentBy, stage } from './testing/scenarios.js';

/** The reader turns any exception into an issue, so a `TypeError` of its own would show as an accessor's. */
function checkIssues({ issues = [] }) {
  ok(issues.length <= 100);
  for (const { message } of issues) ok(!/accessor|stack/.test(message), message);
}

describe('For any models, format and view,', () => {
  it('any JSON value gives a result or a SerializationError, by every way of reading', () => {
    expectAlways(scenarios(), (scenario) => {
      const { mapper, sample } = stage(scenario);
      const { party, draw } = scenario;
      for (const data of [draw(jsonValues), damage(sample.wire(sentBy(party)), draw, jsonValues)].map(deepFreeze)) {
        const outcome = outcomeOf(() => mapper.deserialize(data));
        const result = mapper.tryDeserialize(data);
        checkIssues(outcome);
        deepStrictEqual(result.isOk() ? { value: result.value } : { issues: result.error.issues }, outcome);
        checkIssues(mapper.salvage(data, { compact: true }));
        checkIssues(outcomeOf(() => mapper.decode(JSON.stringify(data))));
        checkIssues(outcomeOf(() => mapper.partial().deserialize(data)));
      }
    });
  });

  it('a patch that has an issue changes nothing', () => {
    expectAlways(scenarios({ shape: modelShapes() }), (scenario) => {
      const { mapper, sample } = stage(scenario);
      const data = deepFreeze(damage(sample.wire(sentBy(scenario.party)), scenario.draw, jsonValues));
      const instance = sample.value(WHOLE);
      const outcome = outcomeOf(() => mapper.patch(instance, data));
      checkIssues(outcome);
      if (outcome.issues) deepStrictEqual(instance, sample.value(WHOLE));
    });
  });

  it('any value is written as data that JSON keeps, or gives a SerializationError', () => {
    expectAlways(scenarios(), (scenario) => {
      const { mapper, sample } = stage(scenario);
      const value = damage(sample.value(WHOLE), scenario.draw, anyValues);
      if (value === undefined) return;
      deepStrictEqual(
        outcomeOf(() => JSON.parse(mapper.encode(value))),
        outcomeOf(() => mapper.serialize(value)),
      );
    });
  });
});
