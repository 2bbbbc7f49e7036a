import type { ExecutionContext } from '@nestjs/common';
import { isObject } from '../../../core/src/values/inspect.js';
import { ttlOf, type Store } from '../host/cache-interceptor.js';

/** What the application's own key holds. */
export interface Pointer {
  readonly wireformVariants: string;
}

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
  const ttl = ttlOf(execution.getClass(), execution.getHandler());
  await store.set(key, pointer, typeof ttl === 'function' ? await ttl(execution) : ttl);
  return keyUnder(pointer, key, variant);
}

export function isPointer(value: unknown): value is Pointer {
  return isObject(value) && typeof value.wireformVariants === 'string';
}

export function keyUnder({ wireformVariants }: Pointer, key: string, variant: string): string {
  return `${key}#${wireformVariants}#${variant}`;
}
