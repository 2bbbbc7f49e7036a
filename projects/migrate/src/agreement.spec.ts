import { inspect } from 'node:util';
import { IsEmail, isEmail } from 'class-validator';
import fc from 'fast-check';
import { SerializerFactory } from 'wireform';
import { bodiesOf, dtos } from './testing/arbitrary-dtos.js';
import { throughModel, throughPipe } from './testing/pipe.js';

const CLASSES = Number(process.env.DTO_CLASSES ?? 250);
const BODIES = 25;

/** Values are compared in print, where classes show, and two invalid dates that no validator looked at are alike. */
const printed = (value: unknown) => inspect(value, { depth: null, sorted: true, compact: true, breakLength: Infinity });

describe("modelOf, beside Nest's ValidationPipe,", () => {
  it('accepts no body that the pipe refuses, and each well-typed one that it accepts, with an equal value', async () => {
    const engines = [SerializerFactory({}, { jit: true }), SerializerFactory({}, { jit: false })];
    const seed = Number(process.env.DTO_SEED ?? Date.now());
    const tally = { accepted: 0, refused: 0 };
    const differences: string[] = [];

    for (const [index, generated] of fc.sample(dtos(2), { numRuns: CLASSES, seed, unbiased: true }).entries()) {
      const bodies = fc.sample(bodiesOf(generated), { numRuns: BODIES, seed: seed + index, unbiased: true });
      for (const { value, isWellTyped } of bodies) {
        const body = JSON.parse(JSON.stringify(value));
        const expected = await throughPipe(generated.dto, body);
        tally[expected ? 'accepted' : 'refused']++;
        for (const engine of engines) {
          const actual = throughModel(generated.dto, body, engine);
          if (printed(actual) === printed(expected) || (!actual && !isWellTyped)) continue;
          differences.push(`${generated.label}\n${printed({ seed, body, expected, actual })}`);
        }
      }
    }

    const [shortest] = differences.sort((a, b) => a.length - b.length);
    expect(differences.length).withContext(shortest).toBe(0);
    expect(tally.accepted).toBeGreaterThan((CLASSES * BODIES) / 5);
    expect(tally.refused).toBeGreaterThan((CLASSES * BODIES) / 5);
  }, 600_000);

  it('agrees on what is an email address, although it knows the usual ones without asking', () => {
    class Contact {
      email = '';
    }
    IsEmail()(Contact.prototype, 'email');
    const part = fc.string({ unit: fc.constantFrom(...'aaaaaZ19._+-'), minLength: 1, maxLength: 4 });
    const long = fc.tuple(part, fc.constantFrom(1, 1, 1, 20)).map(([text, times]) => text.repeat(times));
    const addresses = fc.tuple(long, long, part).map(([user, host, top]) => `${user}@${host}.${top}`);
    for (const email of fc.sample(addresses, 3000)) {
      expect(!!throughModel(Contact, { email })).withContext(email).toBe(isEmail(email));
    }
  });
});
