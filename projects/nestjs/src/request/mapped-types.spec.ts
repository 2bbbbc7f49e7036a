import { Controller, Get, Post } from '@nestjs/common';
import * as mappedTypes from '@nestjs/mapped-types';
import * as swagger from '@nestjs/swagger';
import { Field, InvalidArgumentError } from 'wireform';
import { Deserialize, Serialize } from 'wireform/nestjs';
import { describeApp } from '../testing/app.js';
import { rootModule, User } from '../testing/models.js';

class Terms {
  @Field(Boolean) agreed!: boolean;
}

describeApp("A route whose type extends one of Nest's mapped types", null, (app) => {
  for (const [library, { OmitType, PickType, PartialType, IntersectionType }] of Object.entries({
    '@nestjs/mapped-types': mappedTypes,
    '@nestjs/swagger': swagger as unknown as typeof mappedTypes,
  })) {
    for (const [helper, baseOf] of Object.entries<() => new () => object>({
      OmitType: () => OmitType(User, ['id']),
      PickType: () => PickType(User, ['name']),
      PartialType: () => PartialType(User),
      IntersectionType: () => IntersectionType(User, Terms),
    })) {
      it(`stops the start, with ${helper} of ${library}`, async () => {
        class Signup extends baseOf() {
          @Field(String) invitation!: string;
        }
        @Controller()
        class Reads {
          @Post() create(@Deserialize(Signup) _signup: Signup) {}
        }
        @Controller()
        class Writes {
          @Get() @Serialize([Signup]) list() {}
        }
        for (const controller of [Reads, Writes]) {
          const start = app.start({ imports: [rootModule()], controllers: [controller] });
          await expectAsync(start).toBeRejectedWithError(InvalidArgumentError, /Signup/);
        }
      });
    }
  }
});
