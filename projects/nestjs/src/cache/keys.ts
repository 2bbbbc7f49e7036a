import type { ExecutionContext } from '@nestjs/common';
import { isObject } from '../../../core/src/values/inspect.js';
import { metadataOf } from '../declarations/metadata.js';

/** What cache-manager's cache offers. */
export interface Store {
  get(key: string): Promise<unknown>;
  set(key: string, value: unknown, ttl?: number): Promise<unknown>;
}

type Ttl = number | ((execution: ExecutionContext) => number | Promise<number>);

const TTL = 'cache_module:cache_ttl';

/**
 * The key of one variant of a result. The application's own key holds a random word that is part of each variant's,
 * so that deleting that key still evicts the result, for every viewer.
 */
export async function keyOfVariant(
  store: Store,
  key: string,
  variant: string,
  execution: ExecutionContext,
): Promise<string> {
  const stored = await store.get(key);
  if (isObject(stored) && typeof stored.wireformVariants === 'string') {
    return `${key}#${stored.wireformVariants}#${variant}`;
  }
  const word = crypto.randomUUID();
  const ttl = metadataOf<Ttl>(TTL, execution.getHandler()) ?? metadataOf<Ttl>(TTL, execution.getClass());
  await store.set(key, { wireformVariants: word }, typeof ttl === 'function' ? await ttl(execution) : ttl);
  return `${key}#${word}#${variant}`;
}
