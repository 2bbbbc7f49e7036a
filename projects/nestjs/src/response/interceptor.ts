import { Inject, Injectable, Optional } from '@nestjs/common';
import type { CallHandler, ExecutionContext, NestInterceptor } from '@nestjs/common';
import { AsyncResource } from 'node:async_hooks';
import { concatMap, map, type Observable } from 'rxjs';
import type { ContextOptions } from '../../../core/src/index.js';
import { refuse } from '../../../core/src/internal.js';
import { contextOf, viewerOf } from '../routes/context.js';
import { fromRoot, Routes } from '../routes/routes.js';
import { Responder } from './responder.js';
import { Writer } from './writer.js';

/** What the bindings of the interceptor share during one call. */
interface Call {
  readonly viewer: Promise<ContextOptions>;
  /** The binding nearest to the handler that the call has reached. It alone serializes. */
  innermost: CallHandler;
}

/** Nest gives one execution context to all the interceptors of a call. */
const calls = new WeakMap<ExecutionContext, Call>();

/** Serializes what handlers return. `@Serialize` and `allRoutes` bind it. However often it is bound, it acts once. */
@Injectable()
export class SerializerInterceptor implements NestInterceptor {
  readonly #routes: Routes;

  /** @internal */
  constructor(@Optional() @Inject(Routes) routes?: Routes) {
    refuse('SerializerInterceptor', !arguments.length && 'is built by Nest. Bind the class, or set allRoutes: true.');
    this.#routes = fromRoot('@Serialize', routes);
  }

  /** Called by Nest. */
  async intercept(execution: ExecutionContext, next: CallHandler<unknown>): Promise<Observable<unknown>> {
    const route = this.#routes.of(execution);
    const isHttp = execution.getType() === 'http';
    if (isHttp ? route.result === 'unused' : !route.output) return next.handle();

    const call = calls.get(execution) ?? { viewer: viewerOf(route, execution, 'response'), innermost: next };
    call.innermost = next;
    calls.set(execution, call);
    const writer = new Writer(route, contextOf(await call.viewer, 'response', route.output));

    const once = (write: (result: unknown) => unknown) => (result: unknown) =>
      call.innermost === next ? write(result) : result;

    if (!isHttp) return next.handle().pipe(map(once((result) => writer.message(result))));
    if (route.result === 'events') return next.handle().pipe(map(once((event) => writer.event(event))));
    const responder = new Responder(execution, writer);
    responder.refuseEarly();
    // Nest 11 delivers the result outside the async context that outer interceptors set up.
    const scope = new AsyncResource('SerializerInterceptor');
    const respond = once((result) => scope.runInAsyncScope(() => responder.bodyOf(result)));
    return next.handle().pipe(concatMap((result) => Promise.resolve(respond(result))));
  }
}
