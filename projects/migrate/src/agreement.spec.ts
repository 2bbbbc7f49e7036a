import { inspect } from 'node:util';
import { Expose, Transform, Type } from 'class-transformer';
import * as v from 'class-validator';
import fc from 'fast-check';
import { InvalidArgumentError, SerializerFactory } from 'wireform';
import { bodiesOf, dtos } from './testing/arbitrary-dtos.js';
import { JUNK } from './testing/arbitrary-properties.js';
import { throughModel, throughPipe } from './testing/pipe.js';

const seed = Number(process.env.PROPERTY_SEED ?? 1);
const CLASSES = Number(process.env.PROPERTY_RUNS ?? 300);
const BODIES = 25;

/** Values are compared in print, where classes show, and two invalid dates that no validator looked at are alike. */
const printed = (value: unknown) => inspect(value, { depth: null, sorted: true, compact: true, breakLength: Infinity });

/** What cannot be carried, as the decorators of one property. */
const UNCARRIED: (() => PropertyDecorator[])[] = [
  () => [v.Allow(), Transform(async ({ value }) => value)],
  () => [v.ValidateNested()],
];

/** The ways to hold a class. Each but the first leaves it to class-transformer to build. */
const HOLDINGS: PropertyDecorator[][] = [[], [v.ValidateIf(() => true)], [Transform(({ value }) => value)]];

/** Arguments for the stock validators that need some. */
const ARGUMENTS: Record<string, unknown[]> = {
  ...Object.fromEntries(['Min', 'Max', 'IsDivisibleBy', 'Equals', 'NotEquals'].map((name) => [name, [2]])),
  ...Object.fromEntries(['Length', 'MinLength', 'MaxLength', 'IsByteLength'].map((name) => [name, [2]])),
  ...Object.fromEntries(['ArrayMinSize', 'ArrayMaxSize'].map((name) => [name, [1]])),
  ...Object.fromEntries(
    ['IsIn', 'IsNotIn', 'IsEnum', 'ArrayContains', 'ArrayNotContains'].map((name) => [name, [['a', 1]]]),
  ),
  ...Object.fromEntries(['Contains', 'NotContains', 'Matches'].map((name) => [name, ['a']])),
  ...Object.fromEntries(['IsPostalCode', 'IsPassportNumber', 'IsIdentityCard'].map((name) => [name, ['IN']])),
  MinDate: [new Date(0)],
  MaxDate: [new Date(0)],
  IsHash: ['md5'],
  IsInstance: [Object],
};

describe("modelOf, beside Nest's ValidationPipe,", () => {
  it('accepts no body that the pipe refuses, and each well-typed one that it accepts, with an equal value', async () => {
    const engines = [SerializerFactory({}, { jit: true }), SerializerFactory({}, { jit: false })];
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

  it('refuses what it cannot carry by its name, in any class and however that is held', () => {
    const cases = fc.tuple(
      dtos(0),
      fc.constantFrom(...UNCARRIED),
      fc.array(fc.constantFrom(...HOLDINGS), { maxLength: 2 }),
    );
    for (const [{ dto }, uncarried, holdings] of fc.sample(cases, { numRuns: 200, seed, unbiased: true })) {
      for (const decorate of [...uncarried(), Expose()]) decorate(dto.prototype, 'culprit');
      const outermost = holdings.reduce((held, holding) => {
        class Holder {}
        for (const decorate of [...holding, v.ValidateNested(), Type(() => held)]) decorate(Holder.prototype, 'held');
        return Holder;
      }, dto);
      expect(() => throughModel(outermost, {})).toThrowError(
        InvalidArgumentError,
        new RegExp(`^${dto.name}.culprit has`),
      );
    }
  });

  it("agrees on every value, for each of class-validator's decorators on a property of no known type", async () => {
    const isValidator = (name: string) => /^(Is|Array|Min|Max)[A-Z]/.test(name) || name in ARGUMENTS;
    const names = Object.keys(v).filter(isValidator);
    expect(names.length).toBeGreaterThan(100);
    for (const name of names) {
      class Single {}
      v[name](...(ARGUMENTS[name] ?? []))(Single.prototype, 'value');
      for (const value of [...JUNK, undefined, null, 80, '80', 'UTC', '1,1']) {
        const body = value === undefined ? {} : { value };
        const [expected, actual] = [await throughPipe(Single, body), throughModel(Single, body)];
        expect(actual)
          .withContext(`${name} of ${printed(value)}`)
          .toEqual(expected);
      }
    }
  });

  it('agrees on what is an email address, although it knows the usual ones without asking', () => {
    class Contact {
      email = '';
    }
    v.IsEmail()(Contact.prototype, 'email');
    const part = fc.string({ unit: fc.constantFrom(...'aaaaaZ19._+-'), minLength: 1, maxLength: 4 });
    const long = fc.tuple(part, fc.constantFrom(1, 1, 1, 20)).map(([text, times]) => text.repeat(times));
    const addresses = fc.tuple(long, long, part).map(([user, host, top]) => `${user}@${host}.${top}`);
    for (const email of fc.sample(addresses, { numRuns: 3000, seed })) {
      expect(!!throughModel(Contact, { email })).withContext(email).toBe(v.isEmail(email));
    }
  });
});
