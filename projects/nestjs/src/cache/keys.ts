import type { ExecutionContext } from '@nestjs/common';
import { isObject } from '../../../core/src/values/inspect.js';
import { metadataOf } from '../host/metadata.js';

/** What cache-manager's cache offers. */
export interface Store {
  get(key: string): Promise<unknown>;
  set(key: string, value: unknown, ttl?: number): Promise<unknown>;
}

/** What the application's own key holds. */
export interface Pointer {
  readonly wireformVariants: string;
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
  if (isPointer(stored)) return keyUnder(stored, key, variant);
  const pointer = { wireformVariants: crypto.randomUUID() };
  const ttl = metadataOf<Ttl>(TTL, execution.getHandler()) ?? metadataOf<Ttl>(TTL, execution.getClass());
  await store.set(key, pointer, typeof ttl === 'function' ? await ttl(execution) : ttl);
  return keyUnder(pointer, key, variant);
}

export function isPointer(value: unknown): value is Pointer {
  return isObject(value) && typeof value.wireformVariants === 'string';
}

export function keyUnder({ wireformVariants }: Pointer, key: string, variant: string): string {
  return `${key}#${wireformVariants}#${variant}`;
}
