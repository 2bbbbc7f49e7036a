import { Inject, Injectable, type ExecutionContext } from '@nestjs/common';
import { ModulesContainer } from '@nestjs/core';
import type { Class, Serializer } from '../../../core/src/index.js';
import { refuse, settingsOf } from '../../../core/src/internal.js';
import { offersOf } from '../http/offers.js';
import { OPTIONS, type SerializerModuleOptions } from '../module/options.js';
import { Components } from '../openapi/components.js';
import { documentRoute } from '../openapi/operation.js';
import { takenNames } from '../openapi/taken-names.js';
import { checkRoute } from './check-route.js';
import { isHttpHandler, methodsOf } from './metadata.js';
import { routeOf, type Registry, type Route } from './route.js';

type Module = NonNullable<ReturnType<ModulesContainer['get']>>;

/** Each `forFeature` provides a symbol of its own under this token. */
export const FEATURE = Symbol.for('wireform.nestjs.feature');

/** The application's handlers, each with the registry of its module. */
@Injectable()
export class Routes {
  readonly #registries = new Map<unknown, Registry>();
  readonly #routes = new Map<Class, Map<object, Route>>();
  readonly #components = new Components(() =>
    takenNames([...this.modules.values()].flatMap((module) => [...module.controllers.keys()] as Class[])),
  );

  constructor(
    @Inject(OPTIONS) readonly options: SerializerModuleOptions,
    @Inject(ModulesContainer) private readonly modules: ModulesContainer,
  ) {}

  /**
   * Gives a registry to the modules that import this feature, or to those that import none.
   * Their routes are documented at once, since `SwaggerModule.createDocument` runs before any lifecycle hook.
   */
  serveWith(serializer: Serializer, feature?: symbol): Serializer {
    const offers = offersOf(settingsOf(serializer)!.formats, this.options.encodings ?? []);
    this.#registries.set(feature, { serializer, offers });
    for (const module of this.modules.values()) {
      if (featureOf(module) !== feature) continue;
      for (const controller of module.controllers.keys() as Iterable<Class>) {
        for (const [method, handler] of methodsOf(controller)) {
          if (isHttpHandler(handler))
            documentRoute(controller, this.#add(controller, handler, method, feature), this.#components);
        }
      }
    }
    return serializer;
  }

  of(execution: ExecutionContext): Route {
    const [host, handler] = [execution.getClass<unknown>(), execution.getHandler()];
    const known = this.#routes.get(host)?.get(handler);
    if (known) return known;
    // A message handler, a gateway or a resolver.
    const module = [...this.modules.values()].find((it) => it.controllers.has(host) || it.providers.has(host));
    return this.#add(host, handler, handler.name, module && featureOf(module));
  }

  all(): Route[] {
    return [...this.#routes.values()].flatMap((handlers) => [...handlers.values()]);
  }

  #add(controller: Class, handler: object, method: string, feature: unknown): Route {
    const route = routeOf(controller, handler, method, this.#registries.get(feature)!, this.options);
    checkRoute(route, controller, method);
    this.#routes.set(controller, (this.#routes.get(controller) ?? new Map<object, Route>()).set(handler, route));
    return route;
  }
}

/** Nest's own error for a missing provider would name one that an application has never heard of. */
export function fromRoot<T>(user: string, provider: T | undefined): T {
  refuse(user, !provider && 'needs SerializerModule.forRoot() in the imports of the root module.');
  return provider!;
}

function featureOf({ name, imports }: Module): unknown {
  const features = [...imports].flatMap((module) => module.providers.get(FEATURE)?.instance ?? []);
  refuse(name, features.length > 1 && 'imports SerializerModule.forFeature more than once. Join them into one.');
  return features[0];
}
