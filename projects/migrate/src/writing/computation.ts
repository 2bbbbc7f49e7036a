import { TransformationType, type ClassTransformOptions, type TransformOptions } from 'class-transformer';
import { defaultOptions } from 'class-transformer/cjs/constants/default-options.constant.js';
import type { ContextOptions, HookContext } from '../../../core/src/index.js';
import { isBefore, parseVersion } from '../../../core/src/values/versions.js';
import type { Property } from '../metadata/property.js';

/** The hook that gives what class-transformer would write: the result of a getter or a method, and of each `@Transform`. */
export function computationOf(property: Property): ((value: unknown, hook: HookContext) => unknown) | undefined {
  const { name: key, member, transforms } = property;
  if (!member && !transforms.writing.length) return undefined;
  return (held, { instance: obj, context }) => {
    // A plain row has none of the class's members, but has what they compute from.
    let value = held === undefined && !(key in obj) ? (member?.get?.call(obj) ?? member?.value) : held;
    if (typeof value === 'function') value = value.call(obj);

    const viewer = (context ?? {}) as ContextOptions;
    for (const { transformFn, options } of transforms.writing) {
      if (!applies(options ?? {}, viewer)) continue;
      value = transformFn({ value, key, obj, type: TransformationType.CLASS_TO_PLAIN, options: optionsOf(viewer) });
    }
    return value;
  };
}

function applies({ groups = [], since, until }: TransformOptions, viewer: ContextOptions): boolean {
  const own = viewer.groups;
  const isInGroups = !groups.length || own === true || [own ?? []].flat().some((group) => groups.includes(group));
  const version = parseVersion(viewer.version);
  const isFrom = (boundary: number): boolean => !isBefore(version!, parseVersion(String(boundary))!);
  return isInGroups && (!version || ((!since || isFrom(since)) && (!until || !isFrom(until))));
}

function optionsOf({ groups, version }: ContextOptions): ClassTransformOptions {
  return {
    ...defaultOptions,
    groups: groups === true || !groups ? undefined : [groups].flat(),
    version: version ? Number.parseFloat(version) : undefined,
  };
}
