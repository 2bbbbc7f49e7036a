// Which properties class-transformer would show, and to whom.
import { TransformationType, type TransformOptions } from 'class-transformer';
import type { Class, ContextOptions } from '../../../core/src/index.js';
import type { DetachedField } from '../../../core/src/internal.js';
import { isBefore, parseVersion } from '../../../core/src/values/versions.js';
import type { Property } from '../metadata/property.js';
import { transformerStorage } from '../metadata/storage.js';

export function isExposed(owner: Class, name: string): boolean {
  return transformerStorage().getExposedProperties(owner, TransformationType.CLASS_TO_PLAIN).includes(name);
}

export function isHidden(owner: Class, name: string): boolean {
  const storage = transformerStorage();
  if (storage.getExcludedProperties(owner, TransformationType.CLASS_TO_PLAIN).includes(name)) return true;
  return storage.getStrategy(owner) === 'excludeAll' && !isExposed(owner, name);
}

/** Whether the groups and versions of an `@Expose` or a `@Transform` include a viewer. */
export function admits({ groups = [], since, until }: TransformOptions, viewer: ContextOptions): boolean {
  const own = viewer.groups;
  const isInGroups = !groups.length || own === true || [own ?? []].flat().some((group) => groups.includes(group));
  const version = parseVersion(viewer.version);
  const isFrom = (boundary: number): boolean => !isBefore(version!, parseVersion(String(boundary))!);
  return isInGroups && (!version || ((!since || isFrom(since)) && (!until || !isFrom(until))));
}

/** The subclasses that have an `@Exclude` or an `@Expose` of their own. The storage has no method that lists them. */
export function heirsOf(owner: Class): Class[] {
  const storage = transformerStorage();
  const maps = [storage['_excludeMetadatas'], storage['_exposeMetadatas']] as Map<Class, unknown>[];
  return [...new Set(maps.flatMap((map) => [...map.keys()]))].filter((each) => each.prototype instanceof owner);
}

/**
 * class-transformer goes by an instance's own class, so what a subclass hides must stay hidden where the parent is
 * named. There is no condition, and so no cost, unless some subclass hides the property.
 */
export function conditionOf({ name, expose }: Property, heirs: readonly Class[]): DetachedField['when'] {
  const limits = heirs.flatMap((heir) => {
    const options = transformerStorage().findExposeMetadata(heir, name)?.options;
    const isGrouped = options !== expose && !!options?.groups?.length;
    const hides = isHidden(heir, name);
    return hides || isGrouped ? [{ heir, shows: (viewer: ContextOptions) => !hides && admits(options, viewer) }] : [];
  });
  if (!limits.length) return undefined;
  return (instance, { context }) =>
    limits.every(({ heir, shows }) => !(instance instanceof heir) || shows(context ?? {}));
}
