import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import { modelShapes } from './testing/blueprints.js';
import { checkedBlueprints, tamper, thin } from './testing/checks.js';
import { detouredRegistry, routes } from './testing/detours.js';
import { sampleOf, WHOLE } from './testing/samples.js';
import { asRequest, lenient, outcomeOf, roots, scenarios, sentBy } from './testing/scenarios.js';
import { expectWhereverItApplies } from './testing/tally.js';
import { checkUnsentKept } from './testing/unsent.js';
import { parties } from './testing/views.js';
import { World } from './testing/world.js';

// A serializer that forgets the context reads in another view, where other fields are required.
const viewKeepingRoutes = routes.map((all) => all.filter((route) => route.context !== 'forgotten'));

const checked = (parts) =>
  scenarios({
    models: checkedBlueprints,
    party: parties.map(lenient),
    routes: fc.oneof(fc.constant([]), viewKeepingRoutes),
    ...parts,
  });

/** `issuesIn` writes a value and reads it again for a party, on a registry that has none of the scenario's routes. */
function staged(scenario, party) {
  const world = new World(scenario.models);
  const type = world.typeOf(scenario.shape);
  const direct = world.registry({ jit: false }).mapper(type, party.format, party.context);
  return {
    world,
    mapper: detouredRegistry(world, scenario).mapper(type, scenario.party.format, scenario.party.context),
    issuesIn: (value) => outcomeOf(() => direct.deserialize(direct.serialize(value))).issues,
  };
}

/** A stored value, and part of a body: for that value, so that their keys meet, or for another. */
function stagedPatch(scenario) {
  const { shape, draw } = scenario;
  const party = asRequest(scenario.party);
  const stage = staged(scenario, party);
  const stored = sampleOf(stage.world, shape, draw);
  const source = draw(fc.boolean) ? stored : sampleOf(stage.world, shape, draw);
  return { ...stage, party, stored, sent: thin(source.wire(sentBy(party)), draw) };
}

describe('For any models with checks and a create that refuses, a patch', () => {
  it('accepts only what reading would', () => {
    const property = (scenario) => {
      const { mapper, stored, sent, issuesIn } = stagedPatch(scenario);
      if (issuesIn(stored.value(WHOLE))) return false;
      const { value } = outcomeOf(() => mapper.patch(stored.value(WHOLE), tamper(sent, scenario.draw)));
      if (value) deepStrictEqual(issuesIn(value), undefined);
      return value !== undefined;
    };
    expectWhereverItApplies(checked({ shape: modelShapes() }), property, 3);
  });

  it('changes nothing when it fails', () => {
    const property = (scenario) => {
      const { mapper, stored, sent } = stagedPatch(scenario);
      const instance = stored.value(WHOLE);
      const { issues } = outcomeOf(() => mapper.patch(instance, tamper(sent, scenario.draw)));
      if (issues) deepStrictEqual(instance, stored.value(WHOLE));
      return issues !== undefined;
    };
    expectWhereverItApplies(checked({ shape: modelShapes(), routes }), property, 2);
  });
});

describe('For any models, a patch loses no key that it was not sent', () => {
  class Bag {}
  const HOLDERS = {
    'the declared kind of container': undefined,
    'a Map': (entries) => new Map(entries),
    'a plain object': Object.fromEntries,
    'an instance of an undeclared class': (entries) =>
      Object.setPrototypeOf(Object.fromEntries(entries), Bag.prototype),
  };

  for (const [holder, hold] of Object.entries(HOLDERS)) {
    it(`from entries in ${holder}`, () => {
      const patches = scenarios({ shape: modelShapes(), party: parties.map(lenient), routes: fc.constant([]) });
      expectWhereverItApplies(patches, (scenario) => {
        const { world, mapper, party, stored, sent } = stagedPatch(scenario);
        const held = () => stored.value({ ...WHOLE, hold });
        const { value: after } = outcomeOf(() => mapper.patch(held(), sent));
        if (after) checkUnsentKept(world, party, scenario.shape, { before: held(), after, sent });
        return after !== undefined;
      });
    });
  }
});

describe('For any models with checks and a create that refuses, what salvage keeps with compact', () => {
  for (const kind of ['array', 'set', 'record']) {
    it(`of any ${kind} passes every check`, () => {
      const shape = fc.record({ kind: fc.constant(kind), item: roots });
      const property = (scenario) => {
        const { party, draw } = scenario;
        const { world, mapper, issuesIn } = staged(scenario, party);
        const items = [0, 1, 2].map(() => tamper(sampleOf(world, scenario.shape.item, draw).wire(sentBy(party)), draw));
        const data = kind === 'record' ? { ...items } : items;
        const { value, issues } = mapper.salvage(data, { compact: true });
        if (value === undefined) return false;
        deepStrictEqual(issuesIn(value), undefined);
        return issues.length > 0;
      };
      expectWhereverItApplies(checked({ shape }), property, kind === 'array' ? 2 : 1);
    });
  }
});
