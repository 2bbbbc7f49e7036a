import 'reflect-metadata';
import { Exclude, instanceToPlain, Transform } from 'class-transformer';
import * as v from 'class-validator';
import { SerializerFactory } from 'wireform';
import { ClassTransformerSerializer } from 'wireform/migrate';
import { issuesOf, mapperOf, throughModel, throughPipe } from './testing/pipe.js';

/** A class whose one property has a validator under a stock one's name, worded as those are. */
function lookAlike(name: string, constraints: unknown[], validate: (value, args) => boolean) {
  class Dto {}
  const defaultMessage = v.buildMessage((each) => `${each}$property must be an email`);
  v.ValidateBy({ name, constraints, validator: { validate, defaultMessage } })(Dto.prototype, 'value');
  return Dto;
}

describe('modelOf, with code that looks like something else,', () => {
  const CASES: [name: string, constraints: unknown[], good: unknown, bad: unknown][] = [
    ['isEmail', [{}], 'ada@example.com', 'eve@example.org'],
    ['isString', [], 'a', 'b'],
    ['isBoolean', [], true, false],
    ['isInt', [], 1, 2],
    ['isArray', [], [1], [2]],
    ['matches', [/./], 'a', 'b'],
  ];
  for (const [name, constraints, good, bad] of CASES) {
    it(`runs an application's own validator that is named ${name}`, async () => {
      const dto = lookAlike(
        name,
        constraints,
        (value, args) => v[name](value, ...args.constraints) && String(value) === String(good),
      );
      for (const value of [good, bad]) {
        expect(throughModel(dto, { value })).toEqual(await throughPipe(dto, { value }));
      }
      expect(issuesOf(() => mapperOf(dto).deserialize({ value: bad }))).toEqual([`${name} at value`]);
    });
  }

  it('refuses such a validator if it needs the instance', () => {
    const dto = lookAlike('min', [0], (value, { object }) => !(value < object.floor));
    expect(() => mapperOf(dto).deserialize({ value: 1 })).toThrowError(/reads other properties under the name/);
  });

  it('asks a condition that has the source of @IsOptional, but is about another property', async () => {
    const propertyName = 'other';
    class Dto {
      @v.Allow() other?: string;
      // eslint-disable-next-line @typescript-eslint/no-unused-vars
      @v.ValidateIf((object, value) => {
        return object[propertyName] !== null && object[propertyName] !== undefined;
      })
      @v.IsString()
      value?: string;
    }
    expect(await throughPipe(Dto, { other: 'a' })).toBeUndefined();
    expect(throughModel(Dto, { other: 'a' })).toBeUndefined();
  });

  it('refuses a transform for the promise that it returns, and not for its source', () => {
    class Later {
      @Transform(({ value }) => String(value)) @Transform(({ value }) => Promise.resolve(value)) @v.Allow() a: string;
    }
    class Mentioning {
      @Transform(({ value }) => value ?? '__awaiter') @v.Allow() a: string;
    }
    expect(() => mapperOf(Later).deserialize({ a: 'x' })).toThrowError(/^Later.a has an async @Transform/);
    expect(mapperOf(Mentioning).deserialize({ a: 'x' }).a).toBe('x');
  });

  it('shows no message that gives the input away in another spelling, or from another property', () => {
    class Dto {
      @v.IsEmail({}, { message: ({ value }) => `${value.toUpperCase()} is no email` }) a: string;
      @v.IsEmail({}, { message: ({ value }) => `${value.slice(0, 5)}… is no email` }) b: string;
      @v.IsEmail({}, { message: ({ value }) => (value.length > 3 ? 'Long, but no email.' : 'Too short.') }) c: string;
    }
    class Pair {
      @v.IsString() password: string;
      @v.ValidateIf(() => true) @v.IsEmpty({ message: ({ object }) => `Not ${object['password']}` }) again: string;
    }
    expect(() => mapperOf(Dto).deserialize({ a: 'hunter2', b: 'hunter2', c: 'hunter2' })).toThrowError(
      'a: The value is not valid.\nb: The value is not valid.\nc: Long, but no email.',
    );
    expect(() => mapperOf(Pair).deserialize({ password: 'hunter2', again: 'x' })).toThrowError(
      'again: The value is not valid.',
    );
  });
});

describe('ClassTransformerSerializer', () => {
  it('does not take a class that hides something for a scalar, whatever its toJSON gives', () => {
    class Session {
      user = 'ada';
      @Exclude() token = 'secret';
      toJSON() {
        return `${this.user}:${this.token}`;
      }
    }
    const serializer = SerializerFactory({ unmoved: new ClassTransformerSerializer() });
    expect(serializer.serialize({ session: new Session() })).toEqual(instanceToPlain({ session: new Session() }));
  });
});
