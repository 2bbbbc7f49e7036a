import 'reflect-metadata';
import { ClassSerializerInterceptor, Controller, Get, SerializeOptions, StreamableFile } from '@nestjs/common';
import { APP_INTERCEPTOR, Reflector } from '@nestjs/core';
import { Exclude, Expose, Transform, Type, type ClassTransformOptions } from 'class-transformer';
import { Field, SerializerFactory } from 'wireform';
import { ClassTransformerSerializer, modelOf } from 'wireform/migrate';
import { Serialize, SerializerModule } from 'wireform/nestjs';
import { describeApp, TestApp } from '../../nestjs/src/testing/app.js';
import { issuesOf } from './testing/pipe.js';

class Role {
  title = 'editor';
  @Exclude() key = 'secret';
}

class User {
  @Expose({ name: 'full_name' }) name = 'Ada';
  @Expose({ groups: ['admin'] }) email = 'ada@example.com';
  @Expose({ since: 2 }) joined = new Date(0);
  @Transform(({ value }) => value.toUpperCase(), { toPlainOnly: true }) country = 'gb';
  @Type(() => Role) roles = [new Role()];
  @Exclude() hash = 'secret';
  _revision = 3;
  scores = new Map([['a', NaN]]);
  tags = new Set(['x', undefined]);
  avatar = Buffer.from('ab');

  @Expose() get initial() {
    return this.name[0];
  }
}

const row = () => ({ name: 'Lin', country: 'se', hash: 'secret', roles: [{ title: 'owner', key: 'secret' }] });

@Controller()
class OldController {
  @Get('one') one() {
    return new User();
  }
  @Get('list') list() {
    return [new User(), null, 1];
  }
  @Get('wrapped') wrapped() {
    return { items: [new User()], total: 1, _cursor: 'a' };
  }
  @Get('groups') @SerializeOptions({ groups: ['admin'], version: 1 }) groups() {
    return { user: new User() };
  }
  @Get('prefixes') @SerializeOptions({ excludePrefixes: ['_'] }) prefixes() {
    return { user: new User(), _cursor: 'a' };
  }
  @Get('row') @SerializeOptions({ type: User }) row() {
    return { ...row(), full_name: 'Lin' };
  }
  @Get('rows') @SerializeOptions({ type: User }) rows() {
    return [{ ...row(), full_name: 'Lin' }, new User()];
  }
  @Get('file') @SerializeOptions({ type: User }) file() {
    return new StreamableFile(Buffer.from('bytes'));
  }
  @Get('text') text() {
    return 'text';
  }
}

@Controller('strict')
@SerializeOptions({ strategy: 'excludeAll' })
class StrictController {
  @Get('inherited') inherited() {
    return new User();
  }
  @Get('replaced') @SerializeOptions({ groups: ['admin'] }) replaced() {
    return new User();
  }
}

const PATHS = [
  'one',
  'list',
  'wrapped',
  'groups',
  'prefixes',
  'row',
  'rows',
  'file',
  'text',
  'strict/inherited',
  'strict/replaced',
];

class Account {
  @Field(String, { name: 'account_id' }) id = 'a1';
  @Field(Number, { groups: ['owner'] }) balance = 5;
  @Field(User, { optional: true }) holder?: User;
  pin = 'secret';
}

class Team {
  main = Object.assign(new Account(), { holder: new User() });
  byName = new Map([['x', new Account()]]);
  @Type(() => Account) rows = [{ id: 'a2', pin: 'secret' }];
  @Transform(() => ({ computed: new Account() })) other = 1;
  @Exclude() token = 'secret';
}

class Name {
  @Field(String) name!: string;
}

@Controller()
class MixedController {
  @Get('team') team() {
    return new Team();
  }
  @Get('options') @SerializeOptions({ groups: ['admin', 'owner'] }) options() {
    return new Team().main;
  }
  @Get('typed-row') @SerializeOptions({ type: Role }) typedRow() {
    return { key: 'secret', account: new Account() };
  }
  @Get('moved-type') @SerializeOptions({ type: Account }) movedType() {
    return [{ id: 'a3', pin: 'secret' }];
  }
  @Get('as-model') @Serialize(Name) asModel() {
    return new User();
  }
  @Get('derived') @Serialize(modelOf(User)) derived() {
    return new User();
  }
}

const migrating = (options?: ClassTransformOptions) =>
  SerializerModule.forRoot({ allRoutes: true, serializers: { unmoved: new ClassTransformerSerializer(options) } });

describeApp('ClassTransformerSerializer, beside ClassSerializerInterceptor', null, (app, platform) => {
  for (const options of [{}, { excludePrefixes: ['_'], groups: ['admin'] }, { excludeExtraneousValues: true }]) {
    it(`answers every route as the interceptor does, with the options ${JSON.stringify(options)}`, async () => {
      const controllers = [OldController, StrictController];
      const useValue = new ClassSerializerInterceptor(new Reflector(), options);
      const before = new TestApp(platform);
      await before.start({ controllers, providers: [{ provide: APP_INTERCEPTOR, useValue }] });
      try {
        await app.start({ controllers, imports: [migrating(options)] });
        for (const path of PATHS) {
          const [expected, actual] = [await before.get(`/${path}`), await app.get(`/${path}`)];
          expect([actual.status, actual.text]).withContext(path).toEqual([200, expected.text]);
          expect(actual.text).withContext(path).not.toContain('secret');
        }
      } finally {
        await before.nest.close();
      }
    });
  }
});

describeApp(
  'ClassTransformerSerializer, among models',
  () => ({ controllers: [MixedController], imports: [migrating()] }),
  (app) => {
    it('writes old and new classes inside each other, each by its own rules', async () => {
      const { body, text } = await app.get('/team');
      expect(body).toEqual({
        main: { account_id: 'a1', holder: jasmine.objectContaining({ full_name: 'Ada', country: 'GB' }) },
        byName: { x: { account_id: 'a1' } },
        rows: [{ account_id: 'a2' }],
        other: { computed: { account_id: 'a1' } },
      });
      expect(text).not.toContain('secret');
    });

    it("gives @SerializeOptions' groups to old classes only", async () => {
      const { body } = await app.get('/options');
      expect(body).toEqual({ account_id: 'a1', holder: jasmine.objectContaining({ email: 'ada@example.com' }) });
    });

    it("keeps a model in a row of @SerializeOptions' type a model", async () => {
      expect((await app.get('/typed-row')).body).toEqual({ title: 'editor', account: { account_id: 'a1' } });
    });

    it("filters rows by @SerializeOptions' type after that class has been moved", async () => {
      expect((await app.get('/moved-type')).body).toEqual([{ account_id: 'a3' }]);
    });

    it("leaves an old instance to the route's declared type", async () => {
      expect((await app.get('/as-model')).body).toEqual({ name: 'Ada' });
      expect(Object.keys((await app.get('/derived')).body).sort()).toEqual(['full_name', 'initial', 'joined', 'roles']);
    });
  },
);

describe('ClassTransformerSerializer, in a plain registry,', () => {
  const serializer = SerializerFactory({ old: new ClassTransformerSerializer() });

  it('reads nothing', () => {
    expect(() => serializer.deserialize({ title: 'owner' }, Role)).toThrowError(/Role/);
  });

  it('leaves an instance that stands for a scalar to its toJSON', () => {
    class Id {
      bytes = [1];
      toJSON = () => 'id-1';
    }
    expect(serializer.serialize({ id: new Id() })).toEqual({ id: 'id-1' });
  });

  it('reports a cycle between an old class and a model', () => {
    const account = new Account();
    account.holder = Object.assign(new User(), { account });
    expect(issuesOf(() => serializer.serialize(account))).toEqual([
      jasmine.stringMatching(/^(cycle|too_deep) at holder/),
    ]);
  });
});
