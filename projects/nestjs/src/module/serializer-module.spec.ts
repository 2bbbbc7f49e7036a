import { Controller, Get, Inject, Injectable, Module, Post } from '@nestjs/common';
import { AbstractSerializer, InvalidArgumentError, Serializer, SerializerAware } from 'wireform';
import { Deserialize, Serialize, SerializerModule } from 'wireform/nestjs';
import { describeApp } from '../testing/app.js';
import { ada, LEGACY, LEGACY_TYPE, PUBLIC, rootModule, row, User } from '../testing/models.js';

@Injectable()
class Links {
  to = (user: { id: number }) => `/users/${user.id}`;
  groupsOf = async (token: string) => (token === 'root' ? ['admin'] : []);
}

@Module({ providers: [Links], exports: [Links] })
class LinksModule {}

@Injectable()
class LinkSerializer extends SerializerAware {
  types = [User];
  isInitialized = false;

  constructor(private readonly links: Links) {
    super();
  }

  onModuleInit() {
    this.isInitialized = true;
  }

  override supportsSerialize() {
    return true;
  }

  override serialize(user: User, format, context) {
    return { href: this.links.to(user), user: this._serializer.after(this).serialize(user, format, context) };
  }
}

const texts = (write: (text: string) => string) =>
  Object.assign(new AbstractSerializer(), { types: [String], supportsSerialize: () => true, serialize: write });

function controllerAt(path: string) {
  // prettier-ignore
  @Controller(path)
  class Users {
    constructor(@Inject(Serializer) private readonly serializer: Serializer) {}
    @Get() @Serialize(User) find() { return row(); }
    @Get('bare') bare() { return ada(); }
    @Get('injected') injected() { return this.serializer.encode(ada()); }
    @Post() create(@Deserialize(User) user: User) { return user.name; }
  }
  return Users;
}

function moduleAt(path: string, ...imports) {
  @Module({ imports, controllers: [controllerAt(path)] })
  class Feature {}
  return Feature;
}

const LINKED = { href: '/users/7', user: PUBLIC };

describeApp('SerializerModule', null, (app) => {
  it('provides a registry everywhere, with no options', async () => {
    await app.start({ imports: [SerializerModule.forRoot(), moduleAt('a')] });
    expect(JSON.parse((await app.get('/a/injected')).text)).toEqual(PUBLIC);
  });

  it('builds an aware serializer that injects a service, and wraps a plain row', async () => {
    await app.start({
      imports: [SerializerModule.forRoot({ imports: [LinksModule], serializers: { LinkSerializer } }), moduleAt('a')],
    });
    expect((await app.get('/a')).body).toEqual(LINKED);
    expect(app.nest.get(LinkSerializer).isInitialized).toBeTrue();
  });

  it('takes its options from a factory, whose context and serializers use services', async () => {
    const root = SerializerModule.forRootAsync({
      imports: [LinksModule],
      inject: [Links],
      useFactory: async (links: Links) => ({
        allRoutes: true,
        serializers: { LinkSerializer },
        context: async (execution) => ({
          groups: await links.groupsOf(execution.switchToHttp().getRequest().headers.token),
        }),
      }),
    });
    await app.start({ imports: [root, moduleAt('a')] });
    expect((await app.get('/a/bare')).body).toEqual(LINKED);
    expect((await app.get('/a/bare', { token: 'root' })).body.user.email).toBe('ada@example.com');
  });

  it("asks a feature's serializers before the root's, within that module only", async () => {
    await app.start({
      imports: [
        SerializerModule.forRoot({ allRoutes: true, serializers: { quoted: texts((text) => `'${text}'`) } }),
        moduleAt('loud', SerializerModule.forFeature({ serializers: { cased: texts((text) => text.toUpperCase()) } })),
        moduleAt('quiet', SerializerModule.forFeature({ serializers: { cased: texts((text) => text.toLowerCase()) } })),
        moduleAt('plain'),
      ],
    });
    for (const [module, name] of Object.entries({ loud: 'ADA', quiet: 'ada', plain: "'Ada'" })) {
      for (const route of ['', '/bare', '/injected']) {
        expect(JSON.parse((await app.get(`/${module}${route}`)).text).name)
          .withContext(module + route)
          .toBe(name);
      }
    }
  });

  it("gives a feature the root's serializers and formats besides its own", async () => {
    const type = 'application/vnd.loud+json';
    const feature = SerializerModule.forFeature({
      imports: [LinksModule],
      serializers: { LinkSerializer },
      formats: { loud: { naming: 'SCREAMING_SNAKE_CASE', mediaType: type } },
    });
    await app.start({ imports: [moduleAt('a', feature), moduleAt('b'), rootModule()] });
    expect((await app.get('/a', { accept: LEGACY_TYPE })).body).toEqual({ ...LINKED, user: LEGACY });
    expect((await app.post('/a', { NAME: 'Ada' }, { 'content-type': type })).text).toBe('Ada');
    expect((await app.post('/b', { NAME: 'Ada' }, { 'content-type': type })).status).toBe(415);
  });

  it('refuses two features in one module', async () => {
    const twice = moduleAt('a', SerializerModule.forFeature({}), SerializerModule.forFeature({}));
    await expectAsync(app.start({ imports: [rootModule(), twice] })).toBeRejectedWithError(
      /Feature imports .* more than once/,
    );
  });
});

describe('SerializerModule', () => {
  it('refuses wrong options', () => {
    expect(() => SerializerModule.forRoot({ allroutes: true } as never)).toThrowError(
      InvalidArgumentError,
      /'allroutes'/,
    );
    expect(() => SerializerModule.forRoot({ allRoutes: 'all' } as never)).toThrowError(/'everywhere' for allRoutes/);
    expect(() => SerializerModule.forRoot({ bodyLimit: '1mb' } as never)).toThrowError(/number of bytes/);
    expect(() => SerializerModule.forRoot({ encodings: [() => {}] } as never)).toThrowError(/Write csv\(\)/);
    expect(() => SerializerModule.forFeature({ allRoutes: true } as never)).toThrowError(/'allRoutes'/);
  });
});
