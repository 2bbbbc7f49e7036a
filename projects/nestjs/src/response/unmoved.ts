// What `ClassTransformerSerializer` of `wireform/migrate` does for replies. Neither entry point loads the other.
import type { Class, ContextOptions } from '../../../core/src/index.js';
import { settingsOf } from '../../../core/src/internal.js';
import type { Route } from '../routes/route.js';

/** Takes over an instance that class-transformer has met, or a row of a model. */
type Pass = (value: object, model?: Class) => unknown;

export interface UnmovedSerializer {
  /** Whether the options concern plain data too, and so the result as a whole. */
  concernsResult(context: ContextOptions): boolean;
  concernsInstance(instance: object, context: ContextOptions): boolean;
  propertiesOfResult(result: unknown, context: ContextOptions, pass: Pass): unknown;
  propertiesOfInstance(instance: object, context: ContextOptions, pass: Pass): object;
}

/** The routes that still have Nest's `ClassSerializerInterceptor`, whose transforms must not run twice. */
export const intercepted = new WeakSet<Route>();

export function unmovedSerializerOf(route: Route): UnmovedSerializer | undefined {
  if (intercepted.has(route)) return undefined;
  const serializers = settingsOf(route.serializer)!.entries.map(({ serializer }): object => serializer);
  return serializers.find((serializer): serializer is UnmovedSerializer => 'propertiesOfInstance' in serializer);
}
