import { deepStrictEqual, ok } from 'node:assert';
import { defineModel } from 'wireform';
import { blueprints, exposing, modelShapes } from './testing/blueprints.js';
import { holdsMarker, shown } from './testing/markers.js';
import { MARKER } from './testing/model-samples.js';
import { isPlain, WHOLE } from './testing/samples.js';
import { asRequest, lenient, outcomeOf, scenarios, sentBy, stage } from './testing/scenarios.js';
import { expectWhereverItApplies } from './testing/tally.js';
import { parties } from './testing/views.js';

const HIDDEN = { isAdmin: { exclude: true }, clearance: { type: String, groups: ['nobody'] } };
const hiddenAs = (value) => Object.fromEntries(Object.keys(HIDDEN).map((key) => [key, value]));

/** Makes instances of a subclass of each model, which hides properties that its parent knows nothing of. */
function heirsHolding(value, made = []) {
  return (Model) => {
    class Heir extends Model {}
    defineModel(Heir, { fields: HIDDEN });
    made.push(Object.assign(new Heir(), hiddenAs(value)));
    return made.at(-1);
  };
}

/** Adds the hidden keys to each object that came from a model, which the samples give the key `spare`. */
function forge(data) {
  if (!isPlain(data)) return data;
  const copy = Object.fromEntries(Object.entries(data).map(([key, item]) => [key, forge(item)]));
  return Object.hasOwn(data, 'spare') ? { ...copy, ...hiddenAs(MARKER) } : copy;
}

describe("For any models with expose: 'all', what a subclass hides", () => {
  const exposed = scenarios({
    models: blueprints.map((models) => models.map(exposing)),
    shape: modelShapes(),
    party: parties.map(lenient).filter(({ context }) => context.groups !== true),
  });

  it("is not written under its parent's type", () => {
    expectWhereverItApplies(exposed, (scenario) => {
      const { mapper, sample } = stage(scenario);
      const outcome = outcomeOf(() => mapper.serialize(sample.value({ ...WHOLE, instantiate: heirsHolding(MARKER) })));
      ok(!holdsMarker(outcome), shown(outcome));
      return 'value' in outcome;
    });
  });

  it("is not set by a patch under its parent's type", () => {
    expectWhereverItApplies(exposed, (scenario) => {
      const { mapper, sample } = stage(scenario);
      const heirs = [];
      const stored = sample.value({ ...WHOLE, instantiate: heirsHolding('stored', heirs) });
      const outcome = outcomeOf(() => mapper.patch(stored, forge(sample.wire(sentBy(asRequest(scenario.party))))));
      for (const { isAdmin, clearance } of heirs) deepStrictEqual({ isAdmin, clearance }, hiddenAs('stored'));
      return 'value' in outcome;
    });
  });
});
