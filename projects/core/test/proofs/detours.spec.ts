import { deepStrictEqual, ok, strictEqual } from 'node:assert';
import fc from 'fast-check';
import { modelShapes, nests } from './testing/blueprints.js';
import { detouredRegistry, routes } from './testing/detours.js';
import { asRow, holdsMarker, markedBy, markedFor, shown } from './testing/markers.js';
import { sampleOf, WHOLE } from './testing/samples.js';
import { asRequest, attempt, expectAlways, lenient, outcomeOf, roots, scenarios, sentBy } from './testing/scenarios.js';
import { expectWhereverItApplies } from './testing/tally.js';
import { parties } from './testing/views.js';
import { World } from './testing/world.js';

const shapes = fc.oneof(nests(), nests(), roots);
const detours = (parts = {}) => scenarios({ routes, shape: shapes, party: parties.map(lenient), ...parts });

/** Draws a value, and gives each use of it as a function of a registry. What reads takes a lens for the body too. */
function usesOf(world, { shape, party, routes, draw }) {
  const [sample, stored] = [sampleOf(world, shape, draw), sampleOf(world, shape, draw)];
  const type = world.typeOf(shape);
  const mapper = (registry) => registry.mapper(type, party.format, party.context);
  const rows = () => sample.value({ ...markedFor(party, routes), instantiate: asRow });
  const instances = () => sample.value(markedFor(party, routes));
  const request = asRequest(party);
  const body = (isMarked) =>
    sample.wire(isMarked ? markedBy(party, routes, { request: party.context?.request || undefined }) : sentBy(party));
  const changes = (isMarked) =>
    sample.wire(isMarked ? markedBy(request, routes, { request: request.context.request }) : sentBy(request));
  return {
    writeRows: (registry) => mapper(registry).serialize(rows()),
    encodeRows: (registry) => mapper(registry).encode(rows()),
    writeInstances: (registry) => mapper(registry).serialize(instances()),
    writeUntyped: (registry) => registry.serialize(instances(), party.format, party.context),
    read: (registry, isMarked = true) => mapper(registry).deserialize(body(isMarked)),
    salvage: (registry, isMarked = true) => mapper(registry).salvage(body(isMarked), { compact: true }),
    partial: (registry, isMarked = true) => mapper(registry).partial().deserialize(changes(isMarked)),
    patch: (registry, isMarked = true) => mapper(registry).patch(stored.value(WHOLE), changes(isMarked)),
  };
}

function staged(scenario) {
  const world = new World(scenario.models);
  return { registry: detouredRegistry(world, scenario), uses: usesOf(world, scenario) };
}

function checkNotWritten(scenario, names: string[]) {
  const { registry, uses } = staged(scenario);
  const outcomes = names.map((name) => attempt(() => uses[name](registry)));
  ok(!holdsMarker(outcomes), shown(outcomes));
  return outcomes.every((outcome) => 'value' in outcome);
}

/** A marker is of the wrong type for most fields, so one that is read may show only as another issue. */
function checkNotSet(scenario, name: string) {
  const { registry, uses } = staged(scenario);
  const [marked, honest] = [true, false].map((isMarked) => outcomeOf(() => uses[name](registry, isMarked)));
  ok(!holdsMarker(marked), shown(marked));
  deepStrictEqual(marked, honest);
  return 'value' in marked;
}

describe('Through any serializers of containers and models, a marker in a hidden or undeclared place', () => {
  it('is not written from plain rows', () => {
    expectWhereverItApplies(detours(), (scenario) => checkNotWritten(scenario, ['writeRows', 'encodeRows']), 3);
  });

  it('is not written from instances, with or without a declared type', () => {
    expectWhereverItApplies(detours(), (scenario) => checkNotWritten(scenario, ['writeInstances', 'writeUntyped']));
  });

  it('is not written by a generic model whose parameter is not bound', () => {
    const shape = fc.record({ kind: fc.constantFrom('bare', 'unbound'), item: fc.oneof(modelShapes(), nests(1)) });
    expectWhereverItApplies(detours({ shape }), (scenario) => {
      checkNotWritten(scenario, ['writeRows', 'encodeRows']);
      return checkNotWritten(scenario, ['writeInstances']);
    });
  });

  for (const name of ['read', 'salvage', 'partial']) {
    it(`is not set by ${name}`, () => {
      expectWhereverItApplies(detours(), (scenario) => checkNotSet(scenario, name));
    });
  }

  it('is not set by patch', () => {
    expectWhereverItApplies(detours({ shape: modelShapes() }), (scenario) => checkNotSet(scenario, 'patch'), 2);
  });
});

describe('Through any serializers of containers and models, in any order of calls,', () => {
  const WRITES = ['writeRows', 'writeRows', 'encodeRows', 'writeInstances', 'writeUntyped'];
  const calls = fc.record({
    use: fc.constantFrom(...WRITES, 'read', 'salvage', 'partial', 'patch'),
    around: fc.constantFrom('nothing', 'array', 'page', 'page', 'bare', 'unbound'),
    model: fc.option(modelShapes(), { freq: 2 }),
    isOtherParty: fc.constantFrom(false, false, false, true),
  });
  const histories = detours({
    otherParty: parties.map(lenient),
    calls: fc.array(calls, { minLength: 2, maxLength: 10, size: 'max' }),
  });

  /** Makes a history's calls on one registry. `check` gets each outcome, and a way to make that call on a fresh one. */
  function replay(history, check) {
    const world = new World(history.models);
    const shared = detouredRegistry(world, history);
    for (const { use, around, model, isOtherParty } of history.calls) {
      const item = model ?? history.shape;
      const shape = around === 'nothing' ? item : { kind: around, item };
      const uses = usesOf(world, { ...history, shape, party: isOtherParty ? history.otherParty : history.party });
      const outcomeOn = (registry) => attempt(() => uses[use](registry));
      check(outcomeOn(shared), () => outcomeOn(detouredRegistry(world, history)));
    }
  }

  it('no result holds a marker', () => {
    expectAlways(histories, (history) => replay(history, (outcome) => ok(!holdsMarker(outcome), shown(outcome))));
  });

  it('each result is what a fresh registry gives', () => {
    expectAlways(histories, (history) =>
      replay(history, (outcome, afresh) => strictEqual(shown(outcome), shown(afresh()))),
    );
  });
});
