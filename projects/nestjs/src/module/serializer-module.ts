import { Inject, Module, type DynamicModule, type NestModule, type Provider } from '@nestjs/common';
import { ApplicationConfig, HttpAdapterHost, ModuleRef } from '@nestjs/core';
import { Serializer, type Serializers } from '../../../core/src/index.js';
import { extendRegistry, refuse, unknownOption } from '../../../core/src/internal.js';
import { reportExpressBodyErrors } from '../request/express.js';
import { acceptFastifyBodies } from '../request/fastify.js';
import { SerializerInterceptor } from '../response/interceptor.js';
import { FEATURE, fromRoot, Routes } from '../routes/routes.js';
import { checkOptions, OPTIONS } from './options.js';
import type { SerializerModuleAsyncOptions, SerializerFeatureOptions, SerializerModuleOptions } from './options.js';
import { instancesOf, serializerProviders, SERIALIZERS } from './serializers.js';

/** The root's registry, for a feature, in which `Serializer` is the feature's own. */
const ROOT = Symbol.for('wireform.nestjs.root');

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
    refuse('forRootAsync', unknownOption(options, 'imports inject useFactory'));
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
    refuse('forFeature', unknownOption(options, 'serializers formats models imports'));
    const { imports, serializers, ...registryOptions } = options;
    const feature = Symbol('feature');
    return {
      module: SerializerModule,
      imports,
      providers: [
        { provide: FEATURE, useValue: feature },
        ...serializerProviders(serializers),
        {
          provide: Serializer,
          inject: [{ token: ROOT, optional: true }, SERIALIZERS, { token: Routes, optional: true }],
          useFactory: (parent: Serializer, own: Serializers, routes?: Routes) =>
            fromRoot('forFeature', routes).serveWith(extendRegistry(parent, own, registryOptions), feature),
        },
      ],
      exports: [Serializer],
    };
  }
}

function root(imports: DynamicModule['imports'], providers: Provider[]): DynamicModule {
  return {
    module: SerializerRootModule,
    global: true,
    imports,
    providers: [
      ...providers,
      Routes,
      SerializerInterceptor,
      {
        provide: Serializer,
        inject: [SERIALIZERS, Routes],
        useFactory(serializers: Serializers, routes: Routes) {
          const { formats, models, jit, builtIns, maxDepth } = routes.options;
          return routes.serveWith(new Serializer(serializers, { formats, models, jit, builtIns, maxDepth }));
        },
      },
      { provide: ROOT, useExisting: Serializer },
    ],
    exports: [Serializer, SerializerInterceptor, Routes, ROOT],
  };
}

@Module({})
class SerializerRootModule implements NestModule {
  constructor(
    @Inject(Routes) private readonly routes: Routes,
    @Inject(HttpAdapterHost) private readonly host: HttpAdapterHost,
    @Inject(ApplicationConfig) private readonly config: ApplicationConfig,
  ) {}

  /** Nest calls this after it has added its body parsers, and before it adds the routes. */
  configure(): void {
    // As the last global interceptor it is the first to see a result, so the others get safe, plain data.
    if (this.routes.options.allRoutes) this.config.addGlobalInterceptor(new SerializerInterceptor(this.routes));
    const adapter = this.host.httpAdapter;
    if (adapter.getType() === 'fastify') acceptFastifyBodies(adapter.getInstance(), this.routes.all());
  }

  /** Nest calls this after it has added the routes, and before it adds its error handler. */
  onModuleInit(): void {
    const adapter = this.host.httpAdapter;
    if (adapter?.getType() === 'express') reportExpressBodyErrors(adapter.getInstance());
  }
}
