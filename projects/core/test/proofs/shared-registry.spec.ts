import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import { sampleOf, WHOLE } from './testing/samples.js';
import { expectAlways, forgedBy, lenient, readFrom, roots, scenarios, stage, writtenFor } from './testing/scenarios.js';
import { contexts, formats } from './testing/views.js';

// Views that differ in one thing are those that could be given each other's plans by mistake.
const changes = fc.oneof(
  fc.record({ format: formats }),
  fc
    .tuple(contexts, fc.constantFrom('groups', 'groups', 'version', 'version', 'request', 'skipHooks'))
    .map(([context, key]) => ({ context: { [key]: context[key] } })),
);

const histories = scenarios({
  visits: fc.array(fc.record({ shape: roots, change: changes }), { minLength: 4, maxLength: 12 }),
  order: fc.array(fc.record({ visit: fc.nat(11), writes: fc.boolean() }), { minLength: 20, maxLength: 40 }),
});

/** Makes the calls of a history on one registry. `bind` gives what reads and writes for one visit. */
function replay(history, bind) {
  const { world, serializer } = stage(history);
  const visits = history.visits.map(({ shape, change }) => {
    const party = lenient({ ...history.party, ...change, context: { ...history.party.context, ...change.context } });
    return {
      party,
      sample: sampleOf(world, shape, history.draw),
      mapper: bind(serializer, world.typeOf(shape), party),
    };
  });
  for (const { visit, writes } of history.order) {
    const { party, sample, mapper } = visits[visit % visits.length];
    if (writes) deepStrictEqual(mapper.serialize(sample.value(WHOLE)), sample.wire(writtenFor(party)));
    else deepStrictEqual(mapper.deserialize(sample.wire(forgedBy(party))), sample.value(readFrom(party)));
  }
}

describe('When many views share one registry, in any order, each gets its own fields', () => {
  it('through mappers that were bound beforehand', () => {
    expectAlways(histories, (history) => {
      replay(history, (serializer, type, { format, context }) => serializer.mapper(type, format, context));
    });
  });

  it('through one context object that is changed between calls', () => {
    const shared = {};
    const groups = [];
    const changedTo = (context) => {
      for (const key of Object.keys(shared)) delete shared[key];
      if (!Array.isArray(context.groups)) return Object.assign(shared, context);
      groups.splice(0, groups.length, ...context.groups);
      return Object.assign(shared, context, { groups });
    };
    expectAlways(histories, (history) => {
      replay(history, (serializer, type, { format, context }) => ({
        serialize: (value) => serializer.mapper(type, format, changedTo(context)).serialize(value),
        deserialize: (data) => serializer.deserialize(data, type, format, changedTo(context)),
      }));
    });
  });
});
