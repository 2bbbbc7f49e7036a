// The options of class-transformer that hide properties. An application that relies on them has no `@Exclude` there.
import type { ClassTransformOptions } from 'class-transformer';
import { isObject } from '../../../core/src/values/inspect.js';

/** Where a `ClassTransformerSerializer` keeps its options, so that `modelOf` can find them in a registry. */
export const OPTIONS = Symbol.for('wireform.transformOptions');

/** Where `wireform/nestjs` puts a route's `@SerializeOptions` in the context. Neither entry point loads the other. */
const SERIALIZE_OPTIONS = Symbol.for('wireform.serializeOptions');

const NO_OPTIONS: ClassTransformOptions = {};

/** The options by which a registry writes the classes that are not moved yet. */
export function optionsAmong(entries: readonly { readonly serializer: object }[]): ClassTransformOptions {
  const holder = entries.find(({ serializer }) => OPTIONS in serializer)?.serializer;
  return holder ? (Reflect.get(holder, OPTIONS) as ClassTransformOptions) : NO_OPTIONS;
}

/** A registry's options, and over them those of the route that a context comes from. */
export function optionsIn(context: unknown, general: ClassTransformOptions): ClassTransformOptions {
  const own = isObject(context) && (Reflect.get(context, SERIALIZE_OPTIONS) as ClassTransformOptions | undefined);
  return own ? { ...general, ...own } : general;
}

export function hidesPlainKeys({ excludePrefixes, strategy }: ClassTransformOptions): boolean {
  return !!excludePrefixes?.length || strategy === 'excludeAll';
}

export function hasHiddenPrefix({ excludePrefixes }: ClassTransformOptions, key: string): boolean {
  return !!excludePrefixes?.some((prefix) => key.startsWith(prefix));
}
