import { Inject, Injectable, Optional } from '@nestjs/common';
import type { CallHandler, ExecutionContext, NestInterceptor } from '@nestjs/common';
import type { ApplicationConfig } from '@nestjs/core';
import type { Observable } from 'rxjs';
import type { Class } from '../../../core/src/index.js';
import { refuse } from '../../../core/src/errors/refuse.js';
import { fromRoot, Routes } from '../catalogue/routes.js';
import { globalInterceptorsOf } from '../host/container.js';
import { interceptorsOf } from '../host/enhancers.js';
import { Call } from './call.js';

/** Serializes what handlers return. `@Serialize` and `allRoutes` bind it. However often it is bound, it acts once. */
@Injectable()
export class SerializerInterceptor implements NestInterceptor {
  readonly #routes: Routes;

  /** @internal */
  constructor(@Optional() @Inject(Routes) routes?: Routes) {
    if (!arguments.length) refuse('SerializerInterceptor', 'is built by Nest. Bind the class, or set allRoutes: true.');
    this.#routes = fromRoot('@Serialize', routes);
  }

  /** Called by Nest. */
  intercept(execution: ExecutionContext, next: CallHandler<unknown>): Promise<Observable<unknown>> {
    return Promise.resolve(serve(this.#routes, execution, next));
  }
}

/**
 * What `allRoutes: 'everywhere'` binds to a class. The class keeps it, and may be used again by an application without
 * that option, as in tests. There it does nothing.
 */
@Injectable()
export class EverywhereInterceptor implements NestInterceptor {
  constructor(@Optional() @Inject(Routes) private readonly routes?: Routes) {}

  intercept(execution: ExecutionContext, next: CallHandler<unknown>): ReturnType<typeof serve> {
    return this.routes?.options.allRoutes === 'everywhere' ? serve(this.routes, execution, next) : next.handle();
  }
}

/** Whether `allRoutes` or a binding of the interceptor may reach a handler. */
export function isBound(host: Class, handler: object, { options }: Routes, config: ApplicationConfig): boolean {
  return (
    !!options.allRoutes ||
    interceptorsOf(host, handler).includes(SerializerInterceptor) ||
    globalInterceptorsOf(config).some((interceptor) => interceptor instanceof SerializerInterceptor)
  );
}

function serve(
  routes: Routes,
  execution: ExecutionContext,
  next: CallHandler<unknown>,
): Observable<unknown> | Promise<Observable<unknown>> {
  const route = routes.of(execution);
  return execution.getType() === 'http' || route.writesReplies ? Call.of(route, execution).serve(next) : next.handle();
}
