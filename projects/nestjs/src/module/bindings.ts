import { Inject, Injectable } from '@nestjs/common';
import { ApplicationConfig, ModulesContainer } from '@nestjs/core';
import { isInstance } from '../../../core/src/values/inspect.js';
import { Caches, isCachePrototype } from '../cache/caches.js';
import { outermost, witness } from '../response/call.js';
import { EverywhereInterceptor, SerializerInterceptor } from '../response/interceptor.js';
import { classIn, INTERCEPTORS, interceptorsOf, type Handler, type Wrapper } from '../routes/handlers.js';
import { metadataOf } from '../declarations/metadata.js';
import { outputOf } from '../routes/route.js';
import { Routes } from '../catalogue/routes.js';
import { inputsOf } from '../declarations/decorated.js';
import { DeserializePipe } from '../request/pipe.js';
import { joinResolverArguments } from './resolver-arguments.js';

const PIPES = '__pipes__';

/** Puts wireform in its places among an application's interceptors. */
@Injectable()
export class Bindings {
  readonly #caches: Caches;

  /** `connectMicroservice` reads a handler's interceptors before any lifecycle hook runs, so this cannot wait for one. */
  constructor(
    @Inject(Routes) private readonly routes: Routes,
    @Inject(ModulesContainer) private readonly modules: ModulesContainer,
    @Inject(ApplicationConfig) private readonly config: ApplicationConfig,
  ) {
    this.#caches = new Caches(routes, config);
    for (const handler of routes.handlers) {
      if (routes.options.allRoutes === 'everywhere') this.#bindToClass(handler);
      this.#bindWitness(handler);
      if (handler.kind !== 'http' && inputsOf(handler.handler).length) bindInputs(handler);
    }
    for (const wrapper of this.#wrappers()) {
      if (isCachePrototype(classIn(wrapper)?.prototype)) this.#adoptEachInstance(wrapper);
    }
  }

  /** As the last global interceptor it is the first to see a result, so the others get safe, plain data. */
  bindGlobally(): void {
    if (!this.routes.options.allRoutes) return;
    this.config.addGlobalInterceptor(new SerializerInterceptor(this.routes));
    // Nest puts the global interceptors of other scopes inside all those of the default scope.
    if (!this.config.getGlobalRequestInterceptors().length) return;
    const root = [...this.modules.values()].find((module) => module.providers.has(Bindings))!;
    this.config.addGlobalRequestInterceptor(root.getProviderByKey(SerializerInterceptor));
  }

  /** Finds the caches that a factory or the application itself has built. */
  adoptCaches(): void {
    const bound = this.routes.handlers.flatMap(({ host, handler }) => interceptorsOf(host, handler));
    for (const interceptor of [...bound, ...this.config.getGlobalInterceptors()]) this.#caches.adopt(interceptor);
    for (const wrapper of this.config.getGlobalRequestInterceptors()) {
      if (!classIn(wrapper)) this.#adoptEachInstance(wrapper);
    }
  }

  /** Finds the routes whose written results no interceptor sees. By now, Nest has settled each route's. */
  markOutermost(): void {
    if (this.config.getGlobalRequestInterceptors().length) return;
    const isOurs = (entry: unknown): boolean =>
      entry === SerializerInterceptor || isInstance(entry, SerializerInterceptor.prototype);
    for (const route of this.routes.all()) {
      const chain = [...this.config.getGlobalInterceptors(), ...interceptorsOf(route.host, route.handler)];
      const count = chain.filter(isOurs).length;
      if (chain.slice(0, count).every(isOurs)) outermost.set(route, count);
    }
  }

  /** Global interceptors reach neither a hybrid application's microservices nor, in Nest 11, gateways. */
  #bindToClass({ module, host, kind }: Handler): void {
    if (kind !== 'message' && kind !== 'gateway') return;
    const bound = metadataOf<unknown[]>(INTERCEPTORS, host) ?? [];
    if (!bound.includes(EverywhereInterceptor)) {
      Reflect.defineMetadata(INTERCEPTORS, [EverywhereInterceptor, ...bound], host);
    }
    if (module.injectables.has(EverywhereInterceptor)) return;
    const useValue = new EverywhereInterceptor(this.routes);
    module.addInjectable({ provide: EverywhereInterceptor, useValue }, 'interceptor');
  }

  /** With no declared type, only its class says what to leave out of a model, and an interceptor may copy it. */
  #bindWitness({ host, handler }: Handler): void {
    const bound = interceptorsOf(host, handler).filter((interceptor) => interceptor !== EverywhereInterceptor);
    if (!bound.length || bound.at(-1) === SerializerInterceptor || bound.includes(witness)) return;
    if (!this.routes.options.allRoutes && !bound.includes(SerializerInterceptor)) return;
    if ((outputOf(host, handler)?.type ?? Object) !== Object) return;
    Reflect.defineMetadata(INTERCEPTORS, [...(metadataOf<unknown[]>(INTERCEPTORS, handler) ?? []), witness], handler);
  }

  /** Nest fetches an interceptor of any scope by this method, and offers no hook for those made for one request. */
  #adoptEachInstance(wrapper: Wrapper): void {
    const fetch = wrapper.getInstanceByContextId.bind(wrapper);
    wrapper.getInstanceByContextId = (...args) => {
      const host = fetch(...args);
      if (host?.isResolved) this.#caches.adopt(host.instance);
      return host;
    };
  }

  #wrappers(): Wrapper[] {
    return [...this.modules.values()].flatMap((module) => [
      ...module.providers.values(),
      ...module.injectables.values(),
    ]);
  }
}

/** Global pipes do not reach every transport either, and those of a class or a handler must get the checked value. */
function bindInputs(handler: Handler): void {
  const { host, kind } = handler;
  if (kind === 'resolver' || kind === 'field') return joinResolverArguments(handler);
  const bound = metadataOf<unknown[]>(PIPES, host) ?? [];
  if (bound[0] !== DeserializePipe) Reflect.defineMetadata(PIPES, [DeserializePipe, ...bound], host);
}
