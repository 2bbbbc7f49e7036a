import { Logger, type ExecutionContext } from '@nestjs/common';
import type { ModulesContainer } from '@nestjs/core';
import { Answerers } from '../answers/answerers.js';
import { checkAnswers } from '../routes/questions.js';
import { InvalidArgumentError, Serializer, type Class } from '../../../core/src/index.js';
import { refuse } from '../../../core/src/errors/refuse.js';
import { settingsOf } from '../../../core/src/internal.js';
import { offersOf } from '../http/offers.js';
import type { SerializerModuleOptions } from '../declarations/options.js';
import { SERIALIZERS } from '../declarations/serializers.js';
import { Components } from '../openapi/components.js';
import { documentRoute } from '../openapi/operation.js';
import { takenNames } from '../openapi/taken-names.js';
import { checkRoute } from '../routes/check-route.js';
import { inputsOf } from '../declarations/decorated.js';
import {
  classesOf,
  controllersOf,
  exporterOf,
  importsOf,
  isPerRequest,
  provides,
  valueIn,
  type Module,
} from '../host/container.js';
import { handlersIn, type Handler } from '../host/handlers.js';
import { isHttpHandler, metadataOf, methodsOf } from '../host/metadata.js';
import { outputOf, routeOf, type Registry, type Route } from '../routes/route.js';

/** Each `forFeature` provides a symbol of its own under this token. */
export const FEATURE = Symbol.for('wireform.nestjs.feature');

/** A tracer's proxy hands Nest a wrapper of each handler, with a copy of its metadata. This leads back to the handler. */
const HANDLER = 'wireform:handler';

/** The application's handlers, each with the registry of its module. */
export class Routes {
  readonly handlers: readonly Handler[];
  /** By feature. It is `null` where a test has put something else in a registry's place. */
  readonly #registries = new Map<unknown, Registry | null>();
  readonly #routes = new Map<Class, Map<object, Route>>();
  readonly #components = new Components(() => takenNames([...this.modules.values()].flatMap(controllersOf)));
  readonly #eager: ReadonlySet<Module>;
  readonly #answerers: Answerers;

  constructor(
    readonly options: SerializerModuleOptions,
    private readonly modules: ModulesContainer,
  ) {
    this.handlers = handlersIn(modules);
    for (const { handler } of this.handlers) Reflect.defineMetadata(HANDLER, handler, handler);
    this.#answerers = new Answerers(modules);
    this.#eager = new Set(modules.values());
  }

  /**
   * Gives a registry to the modules that import this feature, or to those that import none.
   * Their routes are documented at once, since `SwaggerModule.createDocument` runs before any lifecycle hook.
   */
  serveWith(serializer: Serializer, feature?: symbol): void {
    const settings = settingsOf(serializer);
    if (!settings?.formats) return void this.#registries.set(feature, null);
    this.#registries.set(feature, { serializer, offers: offersOf(settings.formats, this.options.encodings ?? []) });
    for (const module of this.modules.values()) {
      if (featureOf(module) !== feature) continue;
      if (feature && !this.#eager.has(module)) warnIfShadowed(module);
      for (const controller of controllersOf(module)) {
        for (const [method, handler] of methodsOf(controller)) {
          if (isHttpHandler(handler))
            documentRoute(controller, this.#add(controller, handler, method, feature), this.#components);
        }
      }
    }
  }

  /** Refuses to start where a handler needs a registry that it does not have, input that its transport lacks, or an answer. */
  checkRegistries(): void {
    const { allRoutes } = this.options;
    for (const { module, host, method, handler, kind } of this.handlers) {
      const isCovered = kind === 'http' ? allRoutes : allRoutes === 'everywhere';
      const isDecorated = !!outputOf(host, handler) || inputsOf(handler).length > 0;
      if (isCovered || isDecorated) this.#registryOf(featureOf(module), `${host.name}.${method}`);
      if (kind !== 'http' && isDecorated) this.#add(host, handler, method, featureOf(module));
    }
    this.all().forEach(checkAnswers);
  }

  of(execution: ExecutionContext): Route {
    const [host, handler] = [execution.getClass<unknown>(), execution.getHandler()];
    return this.#routes.get(host)?.get(handler) ?? this.find(host, metadataOf<object>(HANDLER, handler) ?? handler);
  }

  find(host: Class, handler: object): Route {
    const known = this.#routes.get(host)?.get(handler);
    if (known) return known;
    // A message handler, a gateway or a resolver.
    const module =
      this.handlers.find((it) => it.host === host)?.module ??
      [...this.modules.values()].find((it) => provides(it, host));
    const [method = (handler as { name: string }).name] =
      methodsOf(host).find(([, candidate]) => candidate === handler) ?? [];
    return this.#add(host, handler, method, module && featureOf(module));
  }

  /** A test may have put a mock in its place. */
  get hasRootRegistry(): boolean {
    return !!this.#registries.get(undefined);
  }

  all(): Route[] {
    return [...this.#routes.values()].flatMap((handlers) => [...handlers.values()]);
  }

  #add(controller: Class, handler: object, method: string, feature: unknown): Route {
    const registry = this.#registryOf(feature, `${controller.name}.${method}`);
    const route = routeOf(controller, handler, method, registry, this.options, this.#answerers);
    checkRoute(route, controller, method);
    this.#routes.set(controller, (this.#routes.get(controller) ?? new Map<object, Route>()).set(handler, route));
    return route;
  }

  #registryOf(feature: unknown, route: string): Registry {
    const registry = this.#registries.get(feature);
    if (registry) return registry;
    if (registry === null) {
      throw new InvalidArgumentError(
        `${route} needs a real registry, but Serializer is overridden with something else. Override it with one from SerializerFactory, or override a serializer's class.`,
      );
    }
    const scoped = [...this.modules.values()]
      .filter((module) => provides(module, SERIALIZERS))
      .flatMap((module) => [...classesOf(module)].filter((type) => isPerRequest(module, type)))
      .map(({ name }) => name);
    throw new InvalidArgumentError(
      `${route} needs one registry for all requests, but ${scoped.join(', ') || 'Serializer'} is request-scoped, or injects what is. Return what it needs of the request from the module's context option, whose result every serializer gets.`,
    );
  }
}

/** Nest's own error for a missing provider would name one that an application has never heard of. */
export function fromRoot<T>(user: string, provider: T | undefined): T {
  if (!provider) refuse(user, 'needs SerializerModule.forRoot() in the imports of the root module.');
  return provider;
}

/** Nest puts the global modules ahead of a lazy module's own imports, and injects the first match. */
function warnIfShadowed(module: Module): void {
  const exporter = exporterOf(module, Serializer);
  if (exporter && provides(exporter, FEATURE)) return;
  new Logger('SerializerModule').warn(
    `${module.name} is loaded lazily, so Nest may give it the root's Serializer and not that of its forFeature. Import it at start-up, or move its serializers to forRoot.`,
  );
}

function featureOf(module: Module): unknown {
  const features = importsOf(module).flatMap((imported) => valueIn(imported, FEATURE) ?? []);
  if (features.length > 1)
    refuse(module.name, 'imports SerializerModule.forFeature more than once. Join them into one.');
  return features[0];
}
