import { Inject, Module, type DynamicModule, type NestModule, type Provider } from '@nestjs/common';
import { ApplicationConfig, ExternalContextCreator, HttpAdapterHost, ModuleRef, ModulesContainer } from '@nestjs/core';
import { Serializer, type Serializers } from '../../../core/src/index.js';
import { refuseUnknownOptions } from '../../../core/src/errors/refuse.js';
import { extendRegistry } from '../../../core/src/internal.js';
import { Caches } from '../cache/caches.js';
import { cacheTest } from '../host/cache-interceptor.js';
import { repliesAsNestDoes } from '../host/json-readers.js';
import { surroundExpressParsers } from '../request/express.js';
import { acceptFastifyBodies } from '../request/fastify.js';
import { guardEncodedBodies } from '../response/encoded-bodies.js';
import { SerializerInterceptor } from '../response/interceptor.js';
import { FEATURE, fromRoot, Routes } from '../catalogue/routes.js';
import { Bindings, restoreHandlers } from './bindings.js';
import { checkOptions, OPTIONS, ROOT } from '../declarations/options.js';
import type {
  SerializerModuleAsyncOptions,
  SerializerFeatureOptions,
  SerializerModuleOptions,
} from '../declarations/options.js';
import { instancesOf, serializerProviders, SERIALIZERS } from '../declarations/serializers.js';
import { ExceptionScreens } from './exception-screens.js';
import { previewModule } from './preview-module.js';
import { probeNest, probePackages } from './probe-host.js';
import { checkScopeOfOptions, warnOfUnchecked, warnOfUnfiltered } from './start-up.js';

const SERVED = Symbol('served');

let featureCount = 0;

/**
 * Provides `Serializer` to the whole application, and serves `@Serialize` and `@Deserialize`.
 *
 * @example
 * ```ts
 * SerializerModule.forRoot({
 *   serializers: { BooleanSerializer },
 *   formats: { 'legacy-api': { naming: 'PascalCase', mediaType: 'application/vnd.legacy+json' } },
 *   context: (execution) => ({ groups: rolesOf(execution) }),
 * });
 * ```
 */
export class SerializerModule {
  /** Sets up the application's registry. Import it once. */
  static forRoot({ imports, ...options }: SerializerModuleOptions = {}): DynamicModule {
    return root(imports, [
      { provide: OPTIONS, useValue: checkOptions(options) },
      ...serializerProviders(options.serializers),
    ]);
  }

  /** `forRoot`, with options from a factory. Its `context` can use the services that the factory injects. */
  static forRootAsync(options: SerializerModuleAsyncOptions): DynamicModule {
    refuseUnknownOptions('forRootAsync', options, ['imports', 'inject', 'useFactory']);
    const { imports, inject, useFactory } = options;
    return root(imports, [
      {
        provide: OPTIONS,
        inject,
        useFactory: async (...services: never[]) => checkOptions(await useFactory(...services)),
      },
      {
        provide: SERIALIZERS,
        inject: [OPTIONS, ModuleRef],
        useFactory: ({ serializers }: SerializerModuleOptions, module: ModuleRef) =>
          instancesOf(serializers, (type) => module.create(type)),
      },
    ]);
  }

  /** Gives the importing module, and no other, a registry that asks these serializers before the root's. */
  static forFeature(options: SerializerFeatureOptions): DynamicModule {
    refuseUnknownOptions('forFeature', options, ['serializers', 'formats', 'models', 'imports']);
    const { imports, serializers, ...registryOptions } = options;
    // Nest 10 takes two dynamic modules for one if they print alike.
    const feature = Symbol(`feature ${++featureCount}`);
    return {
      module: SerializerModule,
      imports,
      providers: [
        { provide: FEATURE, useValue: feature },
        ...serializerProviders(serializers),
        {
          provide: Serializer,
          inject: [{ token: ROOT, optional: true }, SERIALIZERS],
          useFactory: (parent: Serializer | undefined, own: Serializers) =>
            extendRegistry(fromRoot('forFeature', parent), own, registryOptions),
        },
        servingRoutes(feature),
      ],
      exports: [Serializer],
    };
  }
}

function root(imports: DynamicModule['imports'], providers: Provider[]): DynamicModule {
  return {
    module: SerializerRootModule,
    global: true,
    imports: [...(imports ?? []), previewModule()],
    providers: [
      ...providers,
      {
        provide: Routes,
        inject: [OPTIONS, ModulesContainer, ExternalContextCreator, ApplicationConfig],
        // A lifecycle hook would be too late, since a hybrid application's microservices may listen before those run.
        async useFactory(
          options: SerializerModuleOptions,
          modules: ModulesContainer,
          creator: ExternalContextCreator,
          config: ApplicationConfig,
        ) {
          await probeNest(options, modules, creator, config);
          restoreHandlers(modules);
          await probePackages(options, modules);
          return new Routes(options, modules);
        },
      },
      {
        provide: Caches,
        inject: [Routes, ApplicationConfig, ModulesContainer],
        useFactory: async (routes: Routes, config: ApplicationConfig, modules: ModulesContainer) =>
          new Caches(routes, config, modules, await cacheTest()),
      },
      Bindings,
      ExceptionScreens,
      SerializerInterceptor,
      {
        provide: Serializer,
        inject: [SERIALIZERS, Routes],
        useFactory(serializers: Serializers, routes: Routes) {
          const { formats, models, jit, builtIns, maxDepth, strict } = routes.options;
          return new Serializer(serializers, { formats, models, jit, builtIns, maxDepth, strict });
        },
      },
      servingRoutes(),
      { provide: ROOT, useExisting: Serializer },
    ],
    exports: [Serializer, SerializerInterceptor, Routes, ROOT],
  };
}

/** It is apart from `Serializer`, so that routes get the registry that a test has put in that one's place. */
function servingRoutes(feature?: symbol): Provider {
  return {
    provide: SERVED,
    inject: [Serializer, { token: Routes, optional: true }],
    useFactory: (serializer: Serializer, routes?: Routes) => {
      fromRoot('forFeature', routes).serveWith(serializer, feature);
      return true;
    },
  };
}

/** It injects nothing of the application's, since Nest calls no hooks of a module with a request-scoped dependency. */
@Module({})
class SerializerRootModule implements NestModule {
  constructor(
    @Inject(ModuleRef) private readonly module: ModuleRef,
    @Inject(HttpAdapterHost) private readonly host: HttpAdapterHost,
    @Inject(ModulesContainer) private readonly modules: ModulesContainer,
  ) {}

  /** Nest calls this after it has added its body parsers, and before it adds the routes. */
  configure(): void {
    checkScopeOfOptions(this.modules);
    this.module.get(Bindings).bindGlobally();
    this.module.get(ExceptionScreens).bindGlobally();
    const adapter = this.host.httpAdapter;
    if (adapter.getType() === 'fastify') acceptFastifyBodies(adapter.getInstance(), this.module.get(Routes).all());
  }

  /** Nest calls this after it has added the routes, and before it adds its error handler. */
  onModuleInit(): void {
    checkScopeOfOptions(this.modules);
    const routes = this.module.get(Routes);
    routes.checkRegistries();
    warnOfUnfiltered(routes, this.modules);
    warnOfUnchecked(routes);
    this.module.get(Caches).adoptInstances();
    this.module.get(Bindings).bindSchemas();
    this.module.get(Bindings).markIntercepted();
    const adapter = this.host.httpAdapter;
    if (!adapter) return;
    if (repliesAsNestDoes(adapter)) this.module.get(Bindings).markOutermost();
    guardEncodedBodies(adapter);
    if (adapter.getType() === 'express') surroundExpressParsers(adapter.getInstance(), routes.all());
  }
}
