import { TransformationType, type ClassTransformOptions } from 'class-transformer';
import { defaultOptions } from 'class-transformer/cjs/constants/default-options.constant.js';
import type { ContextOptions, HookContext } from '../../../core/src/index.js';
import { targetOf, type Property } from '../metadata/property.js';
import { isScalarClass } from '../metadata/shape.js';
import { admits } from './visibility.js';

type Conversion = (value: unknown) => unknown;

/** The hook that gives what class-transformer would write: a getter's or a method's result, transformed and converted. */
export function computationOf(property: Property): ((value: unknown, hook: HookContext) => unknown) | undefined {
  const { name: key, member, transforms } = property;
  const convert = conversionOf(property);
  if (!member && !transforms.writing.length) return convert;
  return (held, { instance: obj, context }) => {
    // A plain row has none of the class's members, but has what they compute from.
    let value: unknown = held === undefined && !(key in obj) ? (member?.get?.call(obj) ?? member?.value) : held;
    if (typeof value === 'function') value = value.call(obj);

    const viewer = (context ?? {}) as ContextOptions;
    for (const { transformFn, options } of transforms.writing) {
      if (!admits(options ?? {}, viewer)) continue;
      value = transformFn({ value, key, obj, type: TransformationType.CLASS_TO_PLAIN, options: optionsOf(viewer) });
    }
    return convert ? convert(value) : value;
  };
}

/** `@Type` converts on the way out too, which is how an `ObjectId` becomes text and a decimal column a number. */
function conversionOf(property: Property): Conversion | undefined {
  const target = targetOf(property);
  if (property.designType === Map || !(isScalarClass(target) || target === Date)) return undefined;
  return function convert(value): unknown {
    if (value === null || value === undefined) return value;
    if (Array.isArray(value) || value instanceof Set) return Array.from(value, convert);
    return isScalarClass(target) ? target(value) : new Date(value as string);
  };
}

function optionsOf({ groups, version }: ContextOptions): ClassTransformOptions {
  return {
    ...defaultOptions,
    groups: groups === true || !groups ? undefined : [groups].flat(),
    version: version ? Number.parseFloat(version) : undefined,
  };
}
