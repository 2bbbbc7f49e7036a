// Grants, selections, async rules and loaded fields, each against the older feature that must give the same.
import { deepStrictEqual, match, ok } from 'node:assert';
import { inspect } from 'node:util';
import fc from 'fast-check';
import { InvalidArgumentError } from 'wireform';
import { answer, asyncRule, lookup, patchAsync, readAsync, writeAsync } from 'wireform/async';
import { select } from 'wireform/select';
import { ADDRESS, modelShapes } from './testing/blueprints.js';
import { isPlain, sampleOf, WHOLE } from './testing/samples.js';
import { asRequest, expectAlways, expectAlwaysAsync, forgedBy, lenient, outcomeOf } from './testing/scenarios.js';
import { scenarios, sentBy, stage, writtenFor } from './testing/scenarios.js';
import { isRead, parties } from './testing/views.js';

const withContext = (party, more) => ({ ...party, context: { ...party.context, ...more } });
const asOwner = (party) =>
  withContext(party, { groups: party.context.groups === true || [...(party.context.groups ?? []), 'owner'] });

const owner = { row: () => 'me', viewer: (context) => context.userId };
const GRANTING = { model: (definition) => ({ ...definition, grants: { owner } }) };

async function outcomeOfAsync(promise) {
  const outcome = await promise.then(
    (value) => () => value,
    (error) => () => {
      throw error;
    },
  );
  return outcomeOf(outcome);
}

describe('For any models, format and view, a grant', () => {
  const userId = fc.constantFrom('me', 'other', undefined);

  it('writes what its group would where it holds, and otherwise nothing more', () => {
    expectAlways(scenarios({ userId }), ({ userId, ...scenario }) => {
      const { party } = scenario;
      const { mapper, sample } = stage({ ...scenario, party: withContext(party, { userId }) }, GRANTING);
      const expected = sample.wire(writtenFor(userId === 'me' ? asOwner(party) : party));
      deepStrictEqual(mapper.serialize(sample.value(WHOLE)), expected);
    });
  });

  it('lets no read set more, and a patch no more than its group would', () => {
    expectAlways(
      scenarios({ userId, party: parties.map(lenient), shape: modelShapes() }),
      ({ userId, ...scenario }) => {
        const { world, mapper, sample } = stage(
          { ...scenario, party: withContext(scenario.party, { userId }) },
          GRANTING,
        );
        const read = (lensOf) => mapper.deserialize(sample.wire(lensOf(scenario.party)));
        deepStrictEqual(read(forgedBy), read(sentBy));

        const party = asRequest(scenario.party);
        const stored = sampleOf(world, scenario.shape, scenario.draw);
        const patchWith = (lens) => outcomeOf(() => mapper.patch(stored.value(WHOLE), sample.wire(lens)));
        const patched = patchWith(forgedBy(party));
        if (userId !== 'me') return deepStrictEqual(patched, patchWith(sentBy(party)));
        const hidden = scenario.models[scenario.shape.index].fields.filter((field) => !isRead(field, asOwner(party)));
        for (const { property } of patched.value ? hidden : [])
          deepStrictEqual(patched.value[property], stored.value(WHOLE)[property]);
      },
    );
  });
});

/** Every path of keys in written data, without the indexes of its lists. */
function pathsIn(data) {
  if (Array.isArray(data)) return data.flatMap(pathsIn);
  if (!isPlain(data)) return [];
  return Object.entries(data).flatMap(([key, item]) => [[key], ...pathsIn(item).map((path) => [key, ...path])]);
}

function assertPartOf(part, whole) {
  if (!isPlain(part) && !Array.isArray(part)) return deepStrictEqual(part, whole);
  if (Array.isArray(part)) deepStrictEqual(part.length, whole.length);
  for (const key of Object.keys(part)) {
    ok(Object.hasOwn(whole, key), `${key} is only in the selection`);
    assertPartOf(part[key], whole[key]);
  }
}

describe('For any models, format and view, a selection', () => {
  const spelt = (path) => path.map((key) => key.replace(/[^\w]/gu, '\\$&')).join('.');

  it('of everything writes and reads what no selection does', () => {
    expectAlways(scenarios(), (scenario) => {
      const { mapper, sample } = stage(scenario, GRANTING);
      const all = select(mapper, '*');
      deepStrictEqual(all.serialize(sample.value(WHOLE)), mapper.serialize(sample.value(WHOLE)));
      const data = sample.wire(sentBy(scenario.party));
      deepStrictEqual(
        outcomeOf(() => all.deserialize(data)),
        outcomeOf(() => mapper.deserialize(data)),
      );
    });
  });

  it('never widens the view, whichever names are tried', () => {
    let narrowed = 0;
    expectAlways(
      scenarios({ shape: modelShapes(), userId: fc.constantFrom('me', 'other') }),
      ({ userId, ...scenario }) => {
        const { party, draw } = scenario;
        const { mapper, sample } = stage({ ...scenario, party: withContext(party, { userId }) }, GRANTING);
        const whole = mapper.serialize(sample.value(WHOLE));
        const tried = draw(
          fc.subarray,
          pathsIn(sample.wire(forgedBy(party)))
            .slice(0, 30)
            .map(spelt),
        );
        const accepted = tried.filter((name) => outcomeOf(() => select(mapper, name)).value).join();
        if (!accepted || accepted.length > 2000) return;
        const part = select(mapper, accepted).serialize(sample.value(WHOLE));
        assertPartOf(part, whole);
        if (pathsIn(part).length < pathsIn(whole).length) narrowed++;
      },
    );
    expect(narrowed).toBeGreaterThan(10);
  });
});

describe('For any models, format and view, an async rule', () => {
  const passes = (value) => inspect(value, { depth: 1 }).length % 5 > 0;
  const verdicts = asyncRule({ code: 'refused', message: 'No.' });
  const answers = [answer(verdicts, async (values) => values)];

  /** Gives each field and model a rule, once at once and once async. `isAsync` turns the first off, and the context the second. */
  const validate = [
    { test: (value) => isAsync || passes(value), code: 'refused', message: 'No.' },
    verdicts.by((value) => passes(value)),
  ];
  let isAsync;
  const RULED = {
    field: (definition) => (definition.flatten ? definition : { ...definition, validate }),
    model: (definition) => ({ ...definition, validate }),
  };

  /** Fields are sound until the replies come, so the rules around them run too, and may add issues. */
  function assertAlike(awaited, atOnce) {
    if (!atOnce.issues) return deepStrictEqual(awaited, atOnce);
    const paths = new Set(awaited.issues?.map(({ path }) => JSON.stringify(path)));
    for (const { path } of atOnce.issues) ok(paths.has(JSON.stringify(path)) || paths.size > 20, `no issue at ${path}`);
  }

  function both(scenario) {
    const staged = stage({ ...scenario, party: withContext(scenario.party, { validate: true }) }, RULED);
    const { format, context } = withContext(scenario.party, { validate: 'sync' });
    return { ...staged, atOnce: staged.serializer.mapper(staged.world.typeOf(scenario.shape), format, context) };
  }

  it('refuses what the same rule refuses at once, and at the same paths', async () => {
    const seen = new Set();
    await expectAlwaysAsync(scenarios(), async (scenario) => {
      const { mapper, atOnce, sample } = both(scenario);
      const data = sample.wire(sentBy(scenario.party));
      isAsync = false;
      const expected = outcomeOf(() => atOnce.deserialize(data));
      isAsync = true;
      assertAlike(await outcomeOfAsync(readAsync(mapper, data, { answers })), expected);
      seen.add(Object.keys(expected)[0]);
    });
    expect([...seen].sort()).toEqual(['issues', 'value']);
  });

  it('patches as that rule does, or leaves the object as it was', async () => {
    await expectAlwaysAsync(scenarios({ shape: modelShapes() }), async (scenario) => {
      const { world, mapper, atOnce, sample } = both(scenario);
      const stored = sampleOf(world, scenario.shape, scenario.draw);
      const data = sample.wire(sentBy(asRequest(scenario.party)));
      isAsync = false;
      const expected = outcomeOf(() => atOnce.patch(stored.value(WHOLE), data));
      isAsync = true;
      const target = stored.value(WHOLE);
      const { issues } = await outcomeOfAsync(patchAsync(mapper, target, data, { answers }));
      deepStrictEqual(!!issues, !!expected.issues);
      deepStrictEqual(target, expected.value ?? stored.value(WHOLE));
    });
  });
});

describe('For any models, format and view, a loaded field', () => {
  const sevens = lookup('sevens');
  const answers = [answer(sevens, async (keys) => keys.map(() => 7))];
  const adding = (field) => ({
    model: (definition, model) => ({
      ...definition,
      fields: { [model === ADDRESS ? 'inFlat' : 'extra']: field, ...definition.fields },
    }),
  });

  it('is filled in wherever it stands and changes nothing else, or is refused inside what cannot wait', async () => {
    let written = 0;
    await expectAlwaysAsync(scenarios({ middleman: fc.constant(false) }), async (scenario) => {
      const { mapper, serializer, world, sample } = stage(scenario, adding({ type: Number, load: sevens.by(() => 1) }));
      try {
        const result = await writeAsync(mapper, sample.value(WHOLE), { answers });
        const { format, context } = withContext(scenario.party, { validate: 'sync' });
        const without = serializer.mapper(world.typeOf(scenario.shape), format, context).serialize(sample.value(WHOLE));
        assertPartOf(without, result);
        const loaded = JSON.stringify(result).match(/(?<=extra>?"|in.?flat>?"):[^,}]*/gi) ?? [];
        deepStrictEqual(
          loaded.filter((value) => value !== ':7'),
          [],
        );
        written += loaded.length;
      } catch (error) {
        if (!(error instanceof InvalidArgumentError)) throw error;
        match(error.message, /cannot wait/);
      }
    });
    expect(written).toBeGreaterThan(50);
  });
});
