import { TransformationType, type ClassTransformOptions } from 'class-transformer';
import { defaultOptions } from 'class-transformer/cjs/constants/default-options.constant.js';
import type { ContextOptions } from '../../../core/src/index.js';
import { isPlain, type Entries } from '../../../core/src/values/inspect.js';
import { classesIn, propertyOf, targetOf, type Property } from '../metadata/property.js';
import { isScalarClass, isUserClass } from '../metadata/shape.js';
import { isRow } from './rows.js';
import { admits, isHidden, isHiddenBy } from './visibility.js';

/** Gives what class-transformer would write of the value that a source holds. */
export type Computation = (
  held: unknown,
  source: Entries,
  viewer: ContextOptions,
  options: ClassTransformOptions,
) => unknown;

/** A getter's or a method's result, transformed and converted. There is none for a property that is written as it is. */
export function computationOf(property: Property): Computation | undefined {
  const { name: key, member, transforms } = property;
  const convert = conversionOf(property);
  if (!member && !transforms.writing.length) return convert;
  return (held, obj, view, general) => {
    let value: unknown = held === undefined ? member?.value : held;
    if (typeof value === 'function') value = value.call(obj);

    // A transform may mask a value for the very group that only class-transformer's options name.
    const viewer = { groups: view.groups ?? general.groups, version: view.version };
    const isMap = value instanceof Map || property.designType === Map;
    for (const { transformFn, options } of transforms.writing) {
      if (!admits(options ?? {}, viewer, general)) continue;
      const type = TransformationType.CLASS_TO_PLAIN;
      value = transformFn({ value, key, obj, type, options: optionsOf(viewer, general) });
    }
    value = isMap ? asMap(value, property) : withoutHiddenKeys(value, property, general);
    return convert ? convert(value) : value;
  };
}

/** Where a property holds a map, `@Type` is about its values, even once a transform has made an object of it. */
function asMap(value: unknown, property: Property): unknown {
  const holdsRows = isPlain(value) && Object.values(value).flat().some(isRow);
  return holdsRows && classesIn(property).some(isUserClass) ? new Map(Object.entries(value)) : value;
}

/** Anywhere else, class-transformer takes a map that a transform has made for one object of the `@Type`. */
function withoutHiddenKeys(value: unknown, property: Property, options: ClassTransformOptions): unknown {
  if (!(value instanceof Map)) return value;
  const named = classesIn(property).filter(isUserClass);
  const hides = (name: string): boolean =>
    (named.length ? named : [Map]).some(
      (owner) =>
        isHidden(owner, name) ||
        isHiddenBy(options, { owner, name }) ||
        !admits(propertyOf(owner, name).expose ?? {}, {}, options),
    );
  return new Map([...value].filter(([key]) => !hides(String(key))));
}

/** `@Type` converts on the way out too, which is how an `ObjectId` becomes text and a decimal column a number. */
function conversionOf(property: Property): ((value: unknown) => unknown) | undefined {
  const target = targetOf(property);
  if (!(isScalarClass(target) || target === Date)) return undefined;
  function convert(value: unknown): unknown {
    if (value === null || value === undefined) return value;
    if (Array.isArray(value) || value instanceof Set) return Array.from(value, convert);
    if (value instanceof Map) return new Map([...value].map(([key, item]) => [key, convert(item)]));
    return isScalarClass(target) ? target(value) : new Date(value as string);
  }
  return (value) => convert(property.designType === Map && isPlain(value) ? new Map(Object.entries(value)) : value);
}

function optionsOf({ groups, version }: ContextOptions, general: ClassTransformOptions): ClassTransformOptions {
  return {
    ...defaultOptions,
    groups: groups === true || !groups ? undefined : [groups].flat(),
    version: version ? Number.parseFloat(version) : general.version,
  };
}
