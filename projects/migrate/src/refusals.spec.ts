import 'reflect-metadata';
import { Controller, Get, Post } from '@nestjs/common';
import { EventPattern, MessagePattern } from '@nestjs/microservices';
import { Transform, Type } from 'class-transformer';
import * as v from 'class-validator';
import { Field, InvalidArgumentError } from 'wireform';
import { modelOf } from 'wireform/migrate';
import { Deserialize, Serialize, SerializerModule } from 'wireform/nestjs';
import { describeApp } from '../../nestjs/src/testing/app.js';
import { mapperOf } from './testing/pipe.js';
import { Address } from './testing/signup.js';

describe('modelOf refuses by name', () => {
  const expectRefusal = (call: () => unknown, message: RegExp) =>
    expect(call).toThrowError(InvalidArgumentError, message);

  @v.ValidatorConstraint()
  class IsFree {
    async validate() {
      return true;
    }
  }
  class Unique {
    @v.Validate(IsFree) name: string;
  }

  it('an async validator, as a class or inline, however deep it lies', () => {
    class Inline {
      @v.ValidateBy({ name: 'exists', validator: { validate: () => Promise.reject(new Error()) } }) id: string;
    }
    class Holder {
      @v.ValidateIf(() => true) @v.ValidateNested() @Type(() => Unique) held: Unique;
    }
    expectRefusal(() => mapperOf(Unique).deserialize({}), /^Unique.name has the async validator 'IsFree'/);
    expectRefusal(() => mapperOf(Inline).deserialize({}), /^Inline.id has the async validator 'exists'/);
    expectRefusal(() => mapperOf(Holder).deserialize({}), /^Unique.name has the async validator/);
  });

  it('a validator that turns out to return a promise, and does not take that for a yes', () => {
    @v.ValidatorConstraint()
    class Later {
      validate() {
        return Promise.resolve(false);
      }
    }
    class Late {
      @v.Validate(Later) name: string;
    }
    expectRefusal(() => mapperOf(Late).deserialize({ name: 'a' }), /^Late.name has the async validator/);
    class Holder {
      @v.ValidateIf(() => true) @v.ValidateNested() @Type(() => Late) held: Late;
    }
    expectRefusal(() => mapperOf(Holder).deserialize({ held: { name: 'a' } }), /^Late.name has the async validator/);
  });

  it('an async transform', () => {
    class Slow {
      @Transform(async ({ value }) => value) @v.Allow() name: string;
    }
    expectRefusal(() => mapperOf(Slow).deserialize({}), /^Slow.name has an async @Transform/);
  });

  it('@ValidateNested without @Type', () => {
    class Untyped {
      @v.ValidateNested() address: Address;
    }
    expectRefusal(() => mapperOf(Untyped).deserialize({}), /^Untyped.address has @ValidateNested, but no class/);
  });

  it('a model whose checks class-transformer would skip', () => {
    class Moved {
      @Field(String) code: string;
    }
    class Holder {
      @v.ValidateIf(() => true) @v.ValidateNested() @Type(() => Moved) moved: Moved;
    }
    expectRefusal(() => mapperOf(Holder).deserialize({}), /^Holder.moved holds the model Moved/);
  });

  it('a class without decorators, and what is no class', () => {
    expectRefusal(() => modelOf(class Bare {}), /^Bare has no property with a validator/);
    expectRefusal(() => modelOf(undefined as never), /circular import/);
  });

  describeApp('at start-up', null, (app) => {
    class Holder {
      @v.ValidateNested() @Type(() => Unique) held: Unique;
    }
    class Slow {
      @Transform(async ({ value }) => value) @v.Allow() name: string;
    }
    class SlowHolder {
      @v.ValidateNested() @Type(() => Slow) held: Slow;
    }
    const start = (routes) => app.start({ imports: [SerializerModule.forRoot()], controllers: [routes] });

    for (const [kind, Handles] of Object.entries({ route: Post, message: MessagePattern, event: EventPattern })) {
      it(`a nested class that it cannot read for a ${kind}`, async () => {
        @Controller()
        class Routes {
          @Handles('create') create(@Deserialize(modelOf(SlowHolder)) _holder: SlowHolder) {}
        }
        await expectAsync(start(Routes)).toBeRejectedWithError(/Slow.name has an async @Transform/);
      });
    }

    it('no async validator of a class that is only written', async () => {
      @Controller()
      class Routes {
        @Get() @Serialize(modelOf(Holder)) find() {
          return { held: { name: 'Ada', hash: 'secret' } };
        }
      }
      await start(Routes);
      expect((await app.get('/')).body).toEqual({ held: { name: 'Ada' } });
    });
  });
});
