// Which properties class-transformer would show, and to whom.
import { TransformationType, type ClassTransformOptions, type TransformOptions } from 'class-transformer';
import { refuse } from '../../../core/src/errors/refuse.js';
import type { Class, ContextOptions } from '../../../core/src/index.js';
import { isBefore, parseVersion } from '../../../core/src/values/versions.js';
import { declaredFieldOf } from '../metadata/declared.js';
import type { Property } from '../metadata/property.js';
import { transformerStorage } from '../metadata/storage.js';
import { hasHiddenPrefix } from './options.js';

export function isExposed(owner: Class, name: string): boolean {
  return transformerStorage().getExposedProperties(owner, TransformationType.CLASS_TO_PLAIN).includes(name);
}

/** Whether a class hides a property from everyone, by either library's `@Exclude`. */
export function isHidden(owner: Class, name: string): boolean {
  const storage = transformerStorage();
  if (declaredFieldOf({ owner, name })?.exclude) return true;
  if (storage.getExcludedProperties(owner, TransformationType.CLASS_TO_PLAIN).includes(name)) return true;
  return storage.getStrategy(owner) === 'excludeAll' && !isExposed(owner, name);
}

export function isHiddenBy(options: ClassTransformOptions, { owner, name }: Pick<Property, 'owner' | 'name'>): boolean {
  if (hasHiddenPrefix(options, name)) return true;
  const excludesAll = options.strategy === 'excludeAll' && transformerStorage().getStrategy(owner) === 'none';
  return (excludesAll || !!options.excludeExtraneousValues) && !isExposed(owner, name);
}

/** Whether the groups and versions of an `@Expose` or a `@Transform` include a viewer. */
export function admits(limits: TransformOptions, viewer: ContextOptions, options: ClassTransformOptions): boolean {
  const { groups = [] } = limits;
  const own = viewer.groups;
  const isInGroups = !groups.length || own === true || [own ?? []].flat().some((group) => groups.includes(group));
  return isInGroups && isInVersion(limits, viewer, options);
}

/** A view that names no version has that of class-transformer's options, which compares as a number. */
export function isInVersion(
  { since, until }: TransformOptions,
  viewer: ContextOptions,
  options: ClassTransformOptions,
): boolean {
  if (!since && !until) return true;
  const isFrom = (boundary: number): boolean | undefined => {
    if (viewer.version === undefined || viewer.version === null) {
      return options.version === undefined ? undefined : options.version >= boundary;
    }
    const version = parseVersion(viewer.version) ?? refuse("The context's version", 'is malformed.');
    return !isBefore(version, parseVersion(String(boundary))!);
  };
  return (!since || isFrom(since) !== false) && (!until || isFrom(until) !== true);
}
