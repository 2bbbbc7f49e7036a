// The options of class-transformer that hide properties. An application that relies on them has no `@Exclude` there.
import type { ClassTransformOptions } from 'class-transformer';
import type { Property } from '../metadata/property.js';
import { transformerStorage } from '../metadata/storage.js';
import { isExposed } from './visibility.js';

/** Where a `ClassTransformerSerializer` keeps its options, so that `modelOf` can find them in a registry. */
export const OPTIONS = Symbol.for('wireform.transformOptions');

const NO_OPTIONS: ClassTransformOptions = {};

/** The options by which a registry writes the classes that are not moved yet. */
export function optionsAmong(entries: readonly { readonly serializer: object }[]): ClassTransformOptions {
  const holder = entries.find(({ serializer }) => OPTIONS in serializer)?.serializer;
  return holder ? (Reflect.get(holder, OPTIONS) as ClassTransformOptions) : NO_OPTIONS;
}

export function isHiddenBy(options: ClassTransformOptions, { owner, name }: Pick<Property, 'owner' | 'name'>): boolean {
  if (options.excludePrefixes?.some((prefix) => name.startsWith(prefix))) return true;
  const excludesAll = options.strategy === 'excludeAll' && transformerStorage().getStrategy(owner) === 'none';
  return (excludesAll || !!options.excludeExtraneousValues) && !isExposed(owner, name);
}
