import { Inject, Injectable, type ExceptionFilter } from '@nestjs/common';
import { ApplicationConfig, ExternalContextCreator, HttpAdapterHost } from '@nestjs/core';
import { Routes } from '../catalogue/routes.js';
import { bindFirstFilter, screeningFilter, screenResolvers, type LastScreen, type Screen } from '../host/filters.js';
import type { Handler, HandlerKind } from '../host/handlers.js';
import { screen, screenNonError } from '../response/exception-screen.js';
import { isBound } from '../response/interceptor.js';
import type { Route } from '../routes/route.js';

const TRANSPORTS: Record<HandlerKind, string> = {
  http: 'http',
  message: 'rpc',
  event: 'rpc',
  gateway: 'ws',
  resolver: 'graphql',
  field: 'graphql',
};

/** Stands for what throws before Nest has found a route. */
class Middleware {
  use(this: void): void {}
}

/** Filters the exceptions that no interceptor of wireform's gets to see, before any exception filter does. */
@Injectable()
export class ExceptionScreens {
  /** What a handler's screen has just passed on. Nest goes on to ask the global one, which must leave it alone. */
  #passed: unknown;

  /** As with interceptors, `connectMicroservice` reads a handler's filters before any lifecycle hook runs. */
  constructor(
    @Inject(Routes) private readonly routes: Routes,
    @Inject(ApplicationConfig) private readonly config: ApplicationConfig,
    @Inject(HttpAdapterHost) private readonly adapterHost: HttpAdapterHost,
    @Inject(ExternalContextCreator) creator: ExternalContextCreator,
  ) {
    // Several controllers may inherit one method.
    const uses = new Map<object, Handler[]>();
    for (const use of routes.handlers) uses.set(use.handler, [...(uses.get(use.handler) ?? []), use]);

    for (const [handler, ofHandler] of uses) bindFirstFilter(handler, this.#filterOf(this.#screenOf(ofHandler)));
    screenResolvers(creator, (handler) => (uses.has(handler) ? this.#lastScreenOf(uses.get(handler)!) : undefined));
  }

  /** Middleware has only the global filters. */
  bindGlobally(): void {
    if (!this.routes.hasRootRegistry) return;
    const screenOutsideRoutes: Screen = (exception) =>
      exception === this.#passed
        ? exception
        : screen(exception, this.routes.find(Middleware, Middleware.prototype.use), 'http');
    this.config.useGlobalFilters(this.#filterOf(screenOutsideRoutes));
  }

  #screenOf(uses: readonly Handler[]): Screen {
    return (exception) => {
      const route = this.#servedRouteOf(uses);
      queueMicrotask(() => (this.#passed = undefined));
      return (this.#passed = route ? screen(exception, route, TRANSPORTS[uses[0].kind]) : exception);
    };
  }

  #lastScreenOf(uses: readonly Handler[]): LastScreen {
    return (exception, hasFilters) => {
      const route = this.#servedRouteOf(uses);
      if (!route) return exception;
      if (!(exception instanceof Error)) return screenNonError(exception, route);
      return hasFilters ? exception : screen(exception, route, 'graphql');
    };
  }

  /** A handler that wireform does not serve keeps its exceptions as they are. */
  #servedRouteOf(uses: readonly Handler[]): Route | undefined {
    for (const { host, handler, kind } of uses) {
      if (!isBound(host, handler, this.routes, this.config)) continue;
      const route = this.routes.find(host, handler);
      if (kind === 'http' || route.writesReplies) return route;
    }
    return undefined;
  }

  #filterOf(screen: Screen): ExceptionFilter {
    return screeningFilter(screen, () => this.adapterHost.httpAdapter);
  }
}
