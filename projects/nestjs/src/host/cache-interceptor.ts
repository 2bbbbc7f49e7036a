// `CacheInterceptor` has no hook for its keys or its values, so its methods are replaced on each instance.
import type { ExecutionContext, NestInterceptor } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { EMPTY } from 'rxjs';
import { isObject } from '../../../core/src/values/inspect.js';
import { metadataOf } from './metadata.js';
import { cacheManager } from './packages.js';
import { refuseChanged, sample, verify } from './probe.js';

/** What cache-manager's cache offers. */
export interface Store {
  get(key: string): Promise<unknown>;
  set(key: string, value: unknown, ttl?: number): Promise<unknown>;
}

/** `CacheInterceptor` of `@nestjs/cache-manager`, or a subclass. */
export interface Cache extends NestInterceptor {
  readonly cacheManager: Store;
  trackBy(execution: ExecutionContext): unknown;
}

/** A cache as it was before it was taken over. */
export interface OwnWays extends Pick<Cache, 'intercept' | 'trackBy'> {
  readonly store: () => Store;
  /** The keys that `intercept` is to use in place of its own. */
  readonly keys: WeakMap<ExecutionContext, string>;
}

/** Tells a cache or its prototype from any other value. It stops the start at a cache that cannot be taken over. */
export type CacheTest = (value: unknown) => value is Cache;

type Ttl = number | ((execution: ExecutionContext) => number | Promise<number>);
type Package = NonNullable<Awaited<ReturnType<typeof cacheManager>>>;

/** An instance in `@UseInterceptors` is shared by all the applications that use its controller. */
const ownWays = new WeakMap<Cache, OwnWays>();

/** Puts the interceptor that `replace` makes in the place of a cache's own. */
export function takeOver(cache: Cache, replace: (own: OwnWays) => Cache['intercept']): void {
  const own: OwnWays = ownWays.get(cache) ?? {
    intercept: cache.intercept.bind(cache),
    trackBy: cache.trackBy.bind(cache),
    store: () => cache.cacheManager,
    keys: new WeakMap(),
  };
  ownWays.set(cache, own);
  cache.trackBy = (execution) => own.keys.get(execution) ?? own.trackBy(execution);
  cache.intercept = replace(own);
}

/** What `@CacheTTL` says of a handler or its class. */
export function ttlOf(host: object, handler: object): Ttl | undefined {
  const [own, inherited] = [handler, host].map((target) => metadataOf<Ttl>('cache_module:cache_ttl', target));
  return own ?? inherited;
}

export async function cacheTest(): Promise<CacheTest> {
  const installed = await cacheManager();
  if (!installed) return hasCacheMethods;
  verify([
    {
      part: 'the metadata of @CacheTTL',
      convenience: "a serialized route's entries last no longer than the store's own ttl",
      isIntact: () => ttlOf({}, sample({ onMethod: installed.CacheTTL(5) }).handler) === 5,
    },
  ]);
  if (await canBeTakenOver(installed).catch(() => false)) return hasCacheMethods;
  const { CacheInterceptor } = installed;
  return (value): value is Cache => {
    if (value === CacheInterceptor.prototype || value instanceof CacheInterceptor)
      refuseChanged('the methods of CacheInterceptor');
    return hasCacheMethods(value);
  };
}

/** Its class would not do, since an application may have a second copy of the package. */
function hasCacheMethods(value: unknown): value is Cache {
  return isObject(value) && ['intercept', 'trackBy', 'isRequestCacheable'].every((name) => name in value);
}

/** Whether a cache that has been taken over asks its store for the key that it is given. */
async function canBeTakenOver({ CacheInterceptor }: Package): Promise<boolean> {
  const asked: string[] = [];
  const store = { get: (key: string) => Promise.resolve(void asked.push(key)) };
  const cache: unknown = new CacheInterceptor(store, new Reflector());
  if (!hasCacheMethods(cache)) return false;
  takeOver(cache, (own) => (execution, next) => {
    if (own.store() === store) own.keys.set(execution, 'given');
    return own.intercept(execution, next);
  });
  const { host, handler } = sample({});
  const execution = { getType: () => 'rpc', getClass: () => host, getHandler: () => handler };
  await cache.intercept(execution as unknown as ExecutionContext, { handle: () => EMPTY });
  return asked.join() === 'given';
}
