import { ClassSerializerInterceptor, Inject, Injectable } from '@nestjs/common';
import { ApplicationConfig, ModulesContainer } from '@nestjs/core';
import { isInstance } from '../../../core/src/values/inspect.js';
import { outermost, witness } from '../response/call.js';
import { EverywhereInterceptor, SerializerInterceptor } from '../response/interceptor.js';
import { intercepted } from '../response/unmoved.js';
import {
  addInnermostInterceptor,
  globalInterceptorsOf,
  provideInterceptor,
  scopedInterceptorsOf,
} from '../host/container.js';
import { bindFirstPipe, bindInterceptor, boundInterceptors, interceptorsOf } from '../host/enhancers.js';
import { methodsIn, type Handler } from '../host/handlers.js';
import { outputOf } from '../routes/route.js';
import { Routes } from '../catalogue/routes.js';
import { inputsOf, OUTPUT } from '../declarations/decorated.js';
import { restoreWrapped } from '../declarations/wrapped.js';
import { DeserializePipe } from '../request/pipe.js';
import { bindOuterSchemas } from './bind-schemas.js';
import { interceptorChainOf, ownInterceptorsOf } from './interceptor-chain.js';
import { joinResolverArguments } from './resolver-arguments.js';

/** Puts wireform in its places among an application's interceptors. */
@Injectable()
export class Bindings {
  /** `connectMicroservice` reads a handler's interceptors before any lifecycle hook runs, so this cannot wait for one. */
  constructor(
    @Inject(Routes) private readonly routes: Routes,
    @Inject(ModulesContainer) private readonly modules: ModulesContainer,
    @Inject(ApplicationConfig) private readonly config: ApplicationConfig,
  ) {
    for (const handler of routes.handlers) {
      if (routes.options.allRoutes === 'everywhere') this.#bindToClass(handler);
      this.#provideToWrapped(handler);
      this.#bindWitness(handler);
      if (handler.kind !== 'http' && inputsOf(handler.handler).length) bindInputs(handler);
    }
  }

  /** As the last global interceptor it is the first to see a result, so the others get safe, plain data. */
  bindGlobally(): void {
    if (!this.routes.options.allRoutes) return;
    addInnermostInterceptor(this.config, this.modules, new SerializerInterceptor(this.routes));
  }

  /** By now, Nest has built the interceptors that decorators bind. */
  bindSchemas(): void {
    bindOuterSchemas(this.routes, this.config);
  }

  /** Finds the handlers that leave class-transformer to Nest's interceptor. A global one may not reach a message. */
  markIntercepted(): void {
    if (this.routes.options.allRoutes !== 'everywhere') return;
    for (const use of this.routes.handlers) {
      if (use.kind === 'http') continue;
      const isResolver = use.kind === 'resolver' || use.kind === 'field';
      const chain = isResolver ? interceptorChainOf(use, this.config) : ownInterceptorsOf(use);
      if (chain.some((interceptor) => interceptor instanceof ClassSerializerInterceptor)) {
        intercepted.add(this.routes.find(use.host, use.handler));
      }
    }
  }

  /** Finds the routes whose written results no interceptor sees. By now, Nest has settled each route's. */
  markOutermost(): void {
    if (scopedInterceptorsOf(this.config).length) return;
    const isOurs = (entry: unknown): boolean =>
      entry === SerializerInterceptor || isInstance(entry, SerializerInterceptor.prototype);
    for (const route of this.routes.all()) {
      const chain = [...globalInterceptorsOf(this.config), ...interceptorsOf(route.host, route.handler)];
      const count = chain.filter(isOurs).length;
      if (chain.slice(0, count).every(isOurs)) outermost.set(route, count);
    }
  }

  /** Global interceptors reach neither a hybrid application's microservices nor, in Nest 11, gateways. */
  #bindToClass({ module, host, kind }: Handler): void {
    if (kind !== 'message' && kind !== 'gateway') return;
    bindInterceptor(host, EverywhereInterceptor, 'outermost');
    provideInterceptor(module, EverywhereInterceptor, new EverywhereInterceptor(this.routes));
  }

  /** Nest has not seen the interceptor of a handler that was wrapped. */
  #provideToWrapped({ module, handler }: Handler): void {
    if (!boundInterceptors(handler).includes(SerializerInterceptor)) return;
    provideInterceptor(module, SerializerInterceptor, new SerializerInterceptor(this.routes));
  }

  /** With no declared type, only its class says what to leave out of a model, and an interceptor may copy it. */
  #bindWitness({ host, handler }: Handler): void {
    const bound = interceptorsOf(host, handler).filter((interceptor) => interceptor !== EverywhereInterceptor);
    if (!bound.length || bound.at(-1) === SerializerInterceptor || bound.includes(witness)) return;
    if (!this.routes.options.allRoutes && !bound.includes(SerializerInterceptor)) return;
    if ((outputOf(host, handler)?.type ?? Object) !== Object) return;
    bindInterceptor(handler, witness, 'innermost');
  }
}

/** Global pipes do not reach every transport either, and those of a class or a handler must get the checked value. */
function bindInputs(handler: Handler): void {
  const { host, kind } = handler;
  if (kind === 'resolver' || kind === 'field') return joinResolverArguments(handler);
  bindFirstPipe(host, DeserializePipe);
}

/** Gives each handler that another decorator has wrapped its `@Serialize` and `@Deserialize` again. */
export function restoreHandlers(modules: ModulesContainer): void {
  for (const { host, method, handler } of methodsIn(modules)) {
    if (restoreWrapped(host, method).includes(OUTPUT)) bindInterceptor(handler, SerializerInterceptor, 'outermost');
  }
}
