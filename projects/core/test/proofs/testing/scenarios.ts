import fc from 'fast-check';
import { InvalidArgumentError, SerializationError } from 'wireform';
import { blueprints, modelShapes, shapes } from './blueprints.js';
import { sampleOf, type Lens } from './samples.js';
import { isOptional, isRead, isWritten, omitsNull, parties } from './views.js';
import { World } from './world.js';

// To hunt for bugs: PROPERTY_SEED=7 PROPERTY_RUNS=20000 npm run spec -- projects/core/test/proofs
const seed = Number(process.env.PROPERTY_SEED ?? 1);
const numRuns = Number(process.env.PROPERTY_RUNS ?? 400);

/**
 * Expects that a predicate throws for none of an arbitrary's values, and returns whether that held. A costly one takes
 * a `share` of the runs.
 */
export function expectAlways(arbitrary, predicate, share = 1) {
  const property = fc.property(arbitrary, (value) => void predicate(value));
  const result = fc.check(property, { seed, numRuns: Math.ceil(numRuns * share), includeErrorInReport: true });
  expect(result.failed).withContext(fc.defaultReportMessage(result)).toBeFalse();
  return !result.failed;
}

/** `expectAlways`, for a predicate that is async. */
export async function expectAlwaysAsync(arbitrary, predicate) {
  const result = await fc.check(fc.asyncProperty(arbitrary, predicate), { seed, numRuns, includeErrorInReport: true });
  expect(result.failed).withContext(fc.defaultReportMessage(result)).toBeFalse();
}

export const roots = fc.oneof({ arbitrary: modelShapes(), weight: 2 }, shapes());

/** Random models, a type made of them, a party, and a registry's options. */
export function scenarios(parts = {}) {
  return fc.record({
    models: blueprints,
    shape: roots,
    party: parties,
    jit: fc.boolean(),
    middleman: fc.constantFrom(false, false, false, true),
    draw: fc.gen(),
    ...parts,
  });
}

/** Declares a scenario's models, and draws a value. */
export function stage({ models, shape, party, jit, middleman, draw }, twist = {}) {
  const world = new World(models, twist);
  const serializer = world.registry({ jit, middleman });
  const mapper = serializer.mapper(world.typeOf(shape), party.format, party.context);
  return { world, serializer, mapper, sample: sampleOf(world, shape, draw) };
}

/** What a party is sent. */
export const writtenFor = (party): Lens => ({
  party,
  shows: (field) => isWritten(field, party),
  fills: (field) => isWritten(field, party) && field.writeDefault,
  omitsNull: (field) => omitsNull(field, party),
});

/** What a party may send. */
export const sentBy = (party): Lens => ({ party, shows: (field) => isRead(field, party) });

/** That, and all that it may not. */
export const forgedBy = (party): Lens => ({ ...sentBy(party), forges: true });

/** What is read when a party sends all that it may. */
export const readFrom = (party): Lens => ({ ...sentBy(party), fills: (field) => isRead(field, party) });

/** What is left of a value once it is written and read again. */
export const echoedBy = (party): Lens => ({
  ...readFrom(party),
  shows: (field) => isWritten(field, party) && isRead(field, party),
  // A required field that was left out reads as `null` again.
  omitsNull: (field) => omitsNull(field, party) && isOptional(field, party),
});

/** The party as `patch` and `partial` see it. */
export const asRequest = ({ format, context }) => ({ format, context: { request: true, ...context } });

/** The same party, not minding keys that it does not read. */
export const lenient = ({ format, context }) => ({ format, context: { ...context, unknownKeys: 'ignore' } });

/** What an action returns, or the issues that it throws. Any other error passes. */
export function outcomeOf(action) {
  try {
    return { value: action() };
  } catch (error) {
    if (error instanceof SerializationError) return { issues: error.issues };
    throw error;
  }
}

/** As `outcomeOf`, where a type may be refused as well. */
export function attempt(action) {
  try {
    return outcomeOf(action);
  } catch (error) {
    if (error instanceof InvalidArgumentError) return { refusal: error.message };
    throw error;
  }
}
