import { CacheInterceptor, CacheModule } from '@nestjs/cache-manager';
import { Controller, Get, Post, UseInterceptors } from '@nestjs/common';
import { ApplicationConfig, NestFactory } from '@nestjs/core';
import { InterceptorsConsumer } from '@nestjs/core/interceptors/interceptors-consumer.js';
import { MessagePattern } from '@nestjs/microservices';
import { Serializer } from 'wireform';
import { Deserialize, Serialize, SerializerModule } from 'wireform/nestjs';
import { TestApp, type Platform } from '../testing/app.js';
import { ada, PUBLIC, rootModule, row, User } from '../testing/models.js';

/** Has Nest's packages keep some metadata under another key, as a new version of them might. */
function rename(key: string): void {
  for (const method of ['defineMetadata', 'getMetadata', 'getOwnMetadata', 'hasMetadata']) {
    const original = Reflect[method];
    replace(Reflect, method, (asked: unknown, ...rest: unknown[]) => {
      const isNests = asked === key && /node_modules[\\/]@nestjs/.test(new Error().stack.split('\n')[2]);
      return original(isNests ? `${key}:renamed` : asked, ...rest);
    });
  }
}

const undo: (() => void)[] = [];

/** `undefined` takes the member away. */
function replace(owner: object, member: string, value: unknown): void {
  const original = owner[member];
  const set = (to: unknown) => void (to === undefined ? delete owner[member] : (owner[member] = to));
  undo.unshift(() => set(original));
  set(value);
}

describe('Where NestJS has changed a private part,', () => {
  let app: TestApp;

  afterEach(async () => {
    for (const step of undo.splice(0)) step();
    await app.nest?.close();
  });

  /** Its classes are decorated only now, after the change. */
  function start({ options = {}, isCached = false, platform = 'Express' } = {}) {
    // prettier-ignore
    @Controller()
    class Users {
      @Get() @UseInterceptors(...(isCached ? [CacheInterceptor] : [])) @Serialize(User) find() { return row(); }
      @Post() add(@Deserialize(User) _user: User) {}
    }
    // prettier-ignore
    @Controller()
    class Messages {
      @MessagePattern('find') find() {}
    }
    app = new TestApp(platform as Platform);
    return app.start({ imports: [rootModule(options), CacheModule.register()], controllers: [Users, Messages] });
  }

  const refusalOf = (part: string) => new RegExp(`cannot filter and check .* NestJS has changed .*${part}`);

  async function expectWarningOf(part: string) {
    expect(app.logged).toContain(jasmine.stringMatching(`NestJS has changed .*${part}.*, so `));
    expect((await app.get('/')).body).toEqual(PUBLIC);
  }

  const everywhere = { options: { allRoutes: 'everywhere' } };

  it('and nothing else, the application starts without a word', async () => {
    rename('a key that nobody has');
    await start({ ...everywhere, isCached: true });
    expect([(await app.get('/')).body, app.logged]).toEqual([PUBLIC, []]);
  });

  for (const [key, part] of Object.entries({
    __interceptors__: '@UseInterceptors',
    __pipes__: '@UsePipes',
    __exceptionFilters__: 'exception filter',
    path: '@Get',
    __sse__: '@Sse',
    __routeArguments__: 'parameters',
    __responsePassthrough__: '@Res',
    'class_serializer:options': '@SerializeOptions',
    'microservices:pattern': '@MessagePattern',
    'microservices:handler_type': '@EventPattern',
    'websockets:message_mapping': '@SubscribeMessage',
    'graphql:resolver_type': '@Query',
    'graphql:resolve_property': '@ResolveField',
    'graphql:resolve_reference': '@ResolveReference',
  })) {
    it(`the key ${key}, the application does not start`, async () => {
      rename(key);
      await expectAsync(start(everywhere)).toBeRejectedWithError(refusalOf(part));
    });
  }

  for (const [key, part] of Object.entries({
    __renderTemplate__: '@Render',
    __redirect__: '@Redirect',
    __httpCode__: 'status',
    __headers__: 'headers',
    __version__: 'version',
    'cache_module:cache_ttl': '@CacheTTL',
    'swagger/apiExtraModels': '@ApiExtraModels',
    'swagger/apiParameters': '@ApiQuery',
    'swagger/apiResponse': '@ApiResponse',
    'swagger/apiExtension': '@ApiExtension',
    'swagger/apiConsumes': '@ApiConsumes',
    'swagger/apiModelProperties': '@ApiProperty',
  })) {
    it(`the key ${key}, the application warns and still filters`, async () => {
      rename(key);
      await start();
      await expectWarningOf(part);
    });
  }

  it("the key of Fastify's route config, the application warns and still filters", async () => {
    rename('__fastify_route_config__');
    await start({ platform: 'Fastify' });
    await expectWarningOf('@RouteConfig');
  });

  it('a key of a transport that wireform does not serve, the application only warns', async () => {
    rename('microservices:pattern');
    await start({ options: { allRoutes: true } });
    await expectWarningOf('@MessagePattern');
  });

  for (const method of ['trackBy', 'isRequestCacheable']) {
    it(`the name of CacheInterceptor's ${method}, an application with a cache does not start`, async () => {
      replace(CacheInterceptor.prototype, 'renamed', CacheInterceptor.prototype[method]);
      replace(CacheInterceptor.prototype, method, undefined);
      await expectAsync(start({ isCached: true })).toBeRejectedWithError(refusalOf('CacheInterceptor'));
    });
  }

  it("the source of CacheInterceptor's keys, only an application with a cache does not start", async () => {
    replace(CacheInterceptor.prototype, 'intercept', async function (this: { cacheManager }, _, next) {
      await this.cacheManager.get('not from trackBy');
      return next.handle();
    });
    await expectAsync(start({ isCached: true })).toBeRejectedWithError(refusalOf('CacheInterceptor'));
    await app.nest?.close();
    await start();
    expect((await app.get('/')).body).toEqual(PUBLIC);
  });

  it('the one execution context of a call to one for each interceptor, the application does not start', async () => {
    const intercept = InterceptorsConsumer.prototype['intercept'];
    replace(InterceptorsConsumer.prototype, 'intercept', function (this: object, interceptors, ...rest) {
      const apart = interceptors.map((it) => ({ intercept: (context, next) => it.intercept({ ...context }, next) }));
      return intercept.call(this, apart, ...rest);
    });
    await expectAsync(start()).toBeRejectedWithError(refusalOf('execution context'));
  });

  it('its list of global pipes to a copy, the application does not start', async () => {
    const getGlobalPipes = ApplicationConfig.prototype['getGlobalPipes'];
    replace(ApplicationConfig.prototype, 'getGlobalPipes', function (this: ApplicationConfig) {
      return [...getGlobalPipes.call(this)];
    });
    await expectAsync(start()).toBeRejectedWithError(refusalOf('global pipes'));
  });
});

describe('The probes let an application start whose root module is', () => {
  const roots = {
    forRoot: () => SerializerModule.forRoot(),
    forRootAsync: () => SerializerModule.forRootAsync({ useFactory: () => ({ allRoutes: 'everywhere' }) }),
  };

  for (const [name, root] of Object.entries(roots)) {
    it(`${name} itself`, async () => {
      const options = { logger: false, abortOnError: false } as const;
      for (const create of ['create', 'createApplicationContext'] as const) {
        const app = await (await NestFactory[create](root() as never, options)).init();
        expect(app.get(Serializer).serialize(ada())).toEqual(PUBLIC);
        await app.close();
      }
    });
  }
});
