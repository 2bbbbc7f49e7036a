import 'reflect-metadata';
import {
  BadRequestException,
  Body,
  Controller,
  ForbiddenException,
  Get,
  HttpException,
  Patch,
  Post,
  ValidationPipe,
} from '@nestjs/common';
import { DocumentBuilder, PartialType, SwaggerModule } from '@nestjs/swagger';
import { Expose, Transform, Type } from 'class-transformer';
import * as v from 'class-validator';
import type { SerializationError } from 'wireform';
import { modelOf } from 'wireform/migrate';
import { Deserialize, Serialize, SerializerModule } from 'wireform/nestjs';
import { describeApp, issuesOf } from '../../nestjs/src/testing/app.js';
import { Address, Signup, signup } from './testing/signup.js';

class Search {
  @Type(() => Number) @v.IsInt() @v.Max(50) limit: number = 10;
  @v.IsOptional() @Transform(({ value }) => value.split(',')) @v.IsString({ each: true }) tags?: string[];
}

class AddressChange extends PartialType(Address) {}

class Guarded {
  @Transform(() => {
    throw new ForbiddenException('Not yours.');
  })
  @v.Allow()
  owner: string;
}

@Controller()
class SignupController {
  @Post() @Serialize(modelOf(Signup)) create(@Deserialize(modelOf(Signup)) body: Signup) {
    return { ...body, hash: 'secret' };
  }
  @Post('unmoved') unmoved(@Body() _body: Signup) {}
  @Post('guarded') guarded(@Deserialize(modelOf(Guarded)) _body: Guarded) {}
  @Patch() @Serialize(modelOf(Signup)) update(
    @Deserialize(modelOf(Signup), { patch: true }) patch: (to: Signup) => Signup,
  ) {
    return patch(Object.assign(new Signup(), signup));
  }
  @Patch('addresses') move(@Deserialize([modelOf(AddressChange)]) changes: AddressChange[]) {
    return changes.map((change) => change instanceof AddressChange && { ...change });
  }
  @Get() search(@Deserialize(modelOf(Search), { from: 'query' }) search: Search) {
    return search;
  }
}

const setup = (options = {}) => ({
  imports: [SerializerModule.forRoot(options)],
  controllers: [SignupController],
  prepare: (nest) => nest.useGlobalPipes(new ValidationPipe({ whitelist: true, transform: true })),
});

describeApp('modelOf, beside a global ValidationPipe', setup, (app) => {
  it('reads a body, and filters the answer', async () => {
    expect((await app.post('/', signup)).body).toEqual({ emailAddress: 'ada@example.com' });
    expect(issuesOf(await app.post('/', { ...signup, again: 'x' }))).toEqual(['repeats at again']);
  });

  it('reads a patch, and a list of a mapped type', async () => {
    expect((await app.send('PATCH', '/', { age: 20 })).body).toEqual({ emailAddress: 'ada@example.com', age: 20 });
    expect((await app.send('PATCH', '/addresses', [{}, { city: 'Bath', x: 1 }])).body).toEqual([{}, { city: 'Bath' }]);
    expect(issuesOf(await app.send('PATCH', '/addresses', [{ city: 'B' }]))).toEqual(['minLength at 0.city']);
  });

  it('reads a query', async () => {
    expect((await app.get('/?tags=a,b')).body).toEqual({ limit: 10, tags: ['a', 'b'] });
    expect((await app.get('/?limit=20')).body).toEqual({ limit: 20 });
    expect(issuesOf(await app.get('/?limit=51'))).toEqual(['too_big at limit']);
  });

  it('documents what is read and what is written apart', () => {
    const { paths, components } = SwaggerModule.createDocument(app.nest, new DocumentBuilder().build());
    const schemaOf = (part) => components!.schemas![part.content['application/json'].schema.$ref.split('/').at(-1)];
    const [request, response] = [paths['/'].post!.requestBody, paths['/'].post!.responses[201]].map(schemaOf);
    const emailAddress = {
      type: 'string',
      format: 'email',
      description: 'Where we write to.',
      example: 'ada@example.com',
    };

    expect(request['properties']).toEqual(
      jasmine.objectContaining({ emailAddress, password: { type: 'string', minLength: 3, maxLength: 9 } }),
    );
    expect(response['properties'].emailAddress).toEqual(emailAddress);
    expect(Object.keys(response['properties'])).toEqual(['emailAddress', 'age', 'address']);
    expect(paths['/'].get!.parameters![0]).toEqual({
      name: 'limit',
      in: 'query',
      required: false,
      schema: { type: 'integer', maximum: 50 },
    });
  });
});

function exceptionFactory({ issues, cause }: SerializationError) {
  return cause instanceof HttpException ? cause : new BadRequestException(issues.map(({ message }) => message));
}

describeApp(
  'modelOf, with an exceptionFactory',
  () => setup({ exceptionFactory }),
  (app) => {
    it("refuses a body with the pipe's own answer", async () => {
      const body = { ...signup, emailAddress: 'ada', password: 'a', again: 'a' };
      const [ours, theirs] = [await app.post('/', body), await app.post('/unmoved', body)];
      expect([ours.status, ours.body]).toEqual([400, theirs.body]);
    });

    it('sends the exception that a transform throws', async () => {
      const { status, body } = await app.post('/guarded', { owner: 'a' });
      expect([status, body.message]).toEqual([403, 'Not yours.']);
    });
  },
);

describeApp('A property with a name and groups in @Expose', null, (app) => {
  class Rights {
    @Expose({ name: 'is_admin', groups: ['admin'] }) @v.IsBoolean() isAdmin: boolean;
  }

  class Member {
    @v.ValidateIf(() => true) @v.ValidateNested() @Type(() => Rights) rights: Rights;
  }

  function start(dto, strict: boolean) {
    @Controller()
    class Members {
      @Post() add(@Deserialize(modelOf(dto)) body) {
        return { ...body };
      }
    }
    return app.start({ imports: [SerializerModule.forRoot({ strict })], controllers: [Members] });
  }

  it('is set by anyone, as under the pipe', async () => {
    await start(Rights, false);
    expect((await app.post('/', { is_admin: true })).body).toEqual({ isAdmin: true });
  });

  for (const dto of [Rights, Member]) {
    it(`stops the start under strict, in ${dto.name}`, async () => {
      await expectAsync(start(dto, true)).toBeRejectedWithError(/Rights\.isAdmin has a name and groups/);
    });
  }
});
