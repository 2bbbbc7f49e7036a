import { deepStrictEqual, ok } from 'node:assert';
import fc from 'fast-check';
import { msgpack } from 'wireform/msgpack';
import { blueprints, modelShapes, nests } from './testing/blueprints.js';
import { holdsMarker, shown } from './testing/markers.js';
import { MARKER } from './testing/model-samples.js';
import { WHOLE } from './testing/samples.js';
import { lenient, outcomeOf, scenarios, sentBy, stage } from './testing/scenarios.js';
import { expectWhereverItApplies } from './testing/tally.js';
import { contexts, formats, isRead, isWritten } from './testing/views.js';

/** What the partner sends under a key that no model declares. */
const UNKNOWN = 'known-to-the-partner-alone';

const keepers = contexts.map((context) => lenient({ format: 'keeper', context: { ...context, request: false } }));

const conversations = (shape = fc.oneof(modelShapes(), nests())) =>
  scenarios({
    // With `expose: 'all'`, an undeclared key is a property like any other.
    models: blueprints.map((models) => models.map(({ expose, ...model }) => model)),
    shape,
    party: keepers,
    later: contexts,
    otherFormat: fc.oneof(formats, fc.constant('otherKeeper')),
  });

/** A body has `UNKNOWN` in each model, and the marker in each declared field that is outside both of the views. */
function staged(scenario) {
  const { world, serializer, mapper, sample } = stage(scenario);
  const views = [scenario.party, { format: 'keeper', context: scenario.later }];
  const marked = (party) => ({
    ...sentBy(party),
    marks: (field) => !isRead(field, party) && !views.some((view) => isWritten(field, view)),
  });
  const bodyOf = (party) =>
    JSON.stringify(sample.wire(marked(party))).replaceAll(`"spare":"${MARKER}"`, `"spare":"${UNKNOWN}"`);
  const mapperFor = (format, context) => serializer.mapper(world.typeOf(scenario.shape), format, context);
  return { mapper, mapperFor, sample, bodyOf, body: bodyOf(scenario.party) };
}

const countIn = (text: string) => text.split(UNKNOWN).length - 1;

describe('For any models and views, what a format keeps', () => {
  it('is written back to that format', () => {
    const property = (scenario) => {
      const { mapper, body } = staged(scenario);
      const [sent, written] = [body, mapper.encode(mapper.decode(body))].map((text) => [JSON.parse(text)].flat()[0]);
      deepStrictEqual(written?.spare, sent?.spare);
      return sent?.spare === UNKNOWN;
    };
    expectWhereverItApplies(conversations(), property);
  });

  it('never reaches another format, another encoding or the instance', () => {
    expectWhereverItApplies(conversations(), (scenario) => {
      const { mapper, mapperFor, body } = staged(scenario);
      const value = mapper.decode(body);
      const other = mapperFor(scenario.otherFormat, scenario.later);
      const elsewhere = [
        value,
        outcomeOf(() => other.serialize(value)),
        outcomeOf(() => other.encode(value)),
        outcomeOf(() => Buffer.from(mapper.encode(value, msgpack())).toString()),
      ];
      ok(!countIn(shown(elsewhere)), shown(elsewhere));
      return countIn(body) > 0;
    });
  });

  it('never carries a field outside the view, under any spelling and in any later view', () => {
    const property = (scenario) => {
      const { mapper, mapperFor, body } = staged(scenario);
      const value = mapper.decode(body);
      const written = [mapper, mapperFor('keeper', scenario.later)].map(({ encode }) => outcomeOf(() => encode(value)));
      ok(!holdsMarker(written), shown(written));
      return holdsMarker(body);
    };
    expectWhereverItApplies(conversations(), property, 2);
  });

  it('holds nothing from a request or a patch', () => {
    expectWhereverItApplies(conversations(modelShapes()), (scenario) => {
      const { mapper, mapperFor, sample, bodyOf } = staged(scenario);
      const request = { format: 'keeper', context: { ...scenario.party.context, request: true } };
      const body = bodyOf(request);
      const outcomes = [
        () => mapperFor(request.format, request.context).decode(body),
        () => mapper.patch(sample.value(WHOLE), JSON.parse(bodyOf(scenario.party))),
      ].map((read) => outcomeOf(() => mapper.encode(read())));
      ok(!countIn(shown(outcomes)), shown(outcomes));
      return countIn(body) > 0 && outcomes.every((outcome) => 'value' in outcome);
    });
  });
});
