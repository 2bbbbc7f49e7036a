import { Logger, type CallHandler, type ExecutionContext } from '@nestjs/common';
import type { ApplicationConfig, ModulesContainer } from '@nestjs/core';
import { defer, mergeAll, map, mergeMap, of, tap, type Observable } from 'rxjs';
import { takeOver, type Cache, type CacheTest, type OwnWays } from '../host/cache-interceptor.js';
import { classIn, globalInterceptorsOf, onEachInstance, scopedInterceptorsOf, wrappersIn } from '../host/container.js';
import { interceptorsOf } from '../host/enhancers.js';
import { audienceOf } from '../host/metadata.js';
import { withoutSerializeOptions } from '../declarations/serialize-options.js';
import type { Route } from '../routes/route.js';
import type { Routes } from '../catalogue/routes.js';
import { Call } from '../response/call.js';
import { isBound, SerializerInterceptor } from '../response/interceptor.js';
import { Responder } from '../response/responder.js';
import { fromEntry, isEntry, toEntry } from './entry.js';
import { isPointer, keyOfVariant, keyUnder, type Pointer } from './keys.js';
import { digestOf } from './variant.js';

const OPAQUE_VIEWER =
  'context gave a function or an instance, so its viewers cannot be told apart. Give plain data, such as an id.';
const SEPARATED =
  'another interceptor lies between @Serialize and the cache. Write @UseInterceptors(CacheInterceptor) right above or below @Serialize.';

/**
 * Makes an application's caches keep written results, one for each viewer and media type. Left alone, a cache inside
 * `@Serialize` would strip models of their classes, and one outside it would show one viewer's data to the next.
 */
export class Caches {
  readonly #warned = new Set<Route>();
  readonly #identities = new Map<Route, unknown>();

  constructor(
    private readonly routes: Routes,
    private readonly config: ApplicationConfig,
    modules: ModulesContainer,
    private readonly isCache: CacheTest,
  ) {
    for (const wrapper of wrappersIn(modules)) {
      if (isCache(classIn(wrapper)?.prototype)) onEachInstance(wrapper, (cache) => this.#adopt(cache));
    }
  }

  /** Finds the caches that a factory or the application itself has built. */
  adoptInstances(): void {
    const bound = this.routes.handlers.flatMap(({ host, handler }) => interceptorsOf(host, handler));
    for (const interceptor of [...bound, ...globalInterceptorsOf(this.config)]) this.#adopt(interceptor);
    for (const wrapper of scopedInterceptorsOf(this.config)) {
      if (!classIn(wrapper)) onEachInstance(wrapper, (instance) => this.#adopt(instance));
    }
  }

  /** Takes any value, and acts on a cache. */
  #adopt(value: unknown): void {
    if (this.isCache(value))
      takeOver(value, (own) => (execution, next) => this.#intercept(value, own, execution, next));
  }

  async #intercept(
    cache: Cache,
    own: OwnWays,
    execution: ExecutionContext,
    next: CallHandler<unknown>,
  ): Promise<Observable<unknown>> {
    const route = this.#serializedRoute(execution);
    if (!route) return interceptUnserialized(own, execution, next);
    const key = (await own.trackBy(execution)) as string | undefined;
    if (!key) return own.intercept(execution, next);
    if (route.result === 'events') return next.handle();
    if (isSeparated(cache, route, execution)) return this.#bypass(route, SEPARATED, next);

    const call = Call.of(route, execution);
    const writer = await call.writer;
    const mediaType = execution.getType() === 'http' ? new Responder(execution, writer).choice() : undefined;
    const viewer = withoutSerializeOptions(writer.context);
    const selected = writer.selection ? [writer.selection.text] : [];
    const variant = await digestOf([this.#identityOf(route), route.output?.format, viewer, mediaType, ...selected]);
    if (!variant) return this.#bypass(route, OPAQUE_VIEWER, next);
    try {
      own.keys.set(execution, await keyOfVariant(own.store(), key, variant, execution));
    } catch {
      // As in Nest's own interceptor, a store that is down does not fail the request.
      return next.handle();
    }

    const written = defer(() => call.serve(next)).pipe(mergeAll());
    const entries = written.pipe(map((body) => toEntry(body, variant, execution)));
    return interceptTelling(own, execution, { handle: () => entries }, (value, isStored) => {
      if (isEntry(value) && value.wireform === variant) return of(call.answerWith(fromEntry(value, execution)));
      // A subclass that makes its keys without `trackBy` may have found another viewer's entry, or an unfiltered row.
      return isStored ? written : of(value);
    });
  }

  /** What tells a route from all others, even of its name, and is the same in each process that shares the store. */
  #identityOf(route: Route): unknown {
    if (this.#identities.has(route)) return this.#identities.get(route);
    const namesakes = this.routes.handlers.filter(({ host, method }) => `${host.name}.${method}` === route.name);
    const position = namesakes.findIndex(({ host, handler }) => host === route.host && handler === route.handler);
    // A handler that was unknown at start-up has no position, and so shares its entries with no other process.
    const identity = [route.name, audienceOf(route.host, route.handler), position < 0 ? crypto.randomUUID() : position];
    this.#identities.set(route, identity);
    return identity;
  }

  #serializedRoute(execution: ExecutionContext): Route | undefined {
    if (!isBound(execution.getClass(), execution.getHandler(), this.routes, this.config)) return undefined;
    const route = this.routes.of(execution);
    return (execution.getType() === 'http' ? route.result !== 'unused' : route.writesReplies) ? route : undefined;
  }

  #bypass(route: Route, reason: string, next: CallHandler<unknown>): Observable<unknown> {
    if (!this.#warned.has(route)) new Logger('SerializerModule').warn(`${route.name} is not cached: ${reason}`);
    this.#warned.add(route);
    return next.handle();
  }
}

/** A route that is not serialized may share its key with one that is. Its result is then one more variant. */
async function interceptUnserialized(
  own: OwnWays,
  execution: ExecutionContext,
  next: CallHandler<unknown>,
): Promise<Observable<unknown>> {
  const asVariant = async (pointer: Pointer): Promise<Observable<unknown>> => {
    own.keys.set(execution, keyUnder(pointer, String(await own.trackBy(execution)), 'unserialized'));
    // A subclass that makes its keys without `trackBy` finds the pointer again.
    return interceptTelling(own, execution, next, (value, isStored) =>
      isStored && isPointer(value) ? next.handle() : of(value),
    );
  };
  return interceptTelling(own, execution, next, (value, isStored) =>
    isStored && isPointer(value) ? defer(() => asVariant(value)).pipe(mergeAll()) : of(value),
  );
}

/** Runs a cache, and tells `answer` whether a value is from the store. A handler's result may look like anything. */
async function interceptTelling(
  own: OwnWays,
  execution: ExecutionContext,
  next: CallHandler<unknown>,
  answer: (value: unknown, isStored: boolean) => Observable<unknown>,
): Promise<Observable<unknown>> {
  let isHandled = false;
  const handle = (): Observable<unknown> => next.handle().pipe(tap(() => (isHandled = true)));
  return (await own.intercept(execution, { handle })).pipe(mergeMap((value: unknown) => answer(value, !isHandled)));
}

/** Whether the declared type describes what another interceptor makes of the cache's value, and not the value itself. */
function isSeparated(cache: Cache, route: Route, execution: ExecutionContext): boolean {
  if (route.output?.type === undefined) return false;
  const bound = interceptorsOf(execution.getClass(), route.handler);
  const position = bound.findIndex((entry) => entry === cache || entry === cache.constructor);
  return position > bound.lastIndexOf(SerializerInterceptor) + 1;
}
