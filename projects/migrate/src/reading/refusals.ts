// What could not be read faithfully.
import { refuse } from '../../../core/src/errors/refuse.js';
import type { Class } from '../../../core/src/index.js';
import { isAsyncFunction } from '../metadata/constraint.js';
import { refuseGuardedModel } from '../metadata/declared.js';
import { classesIn, propertiesOf, targetOf, type Property } from '../metadata/property.js';
import { isUserClass } from '../metadata/shape.js';
import { isMoved } from '../metadata/validation.js';
import { readingTransformsOf, refuseAsyncTransform } from './conversion.js';
import { keysOf } from './keys.js';

/** Looks at a property that a body can set. */
export function examine(property: Property): void {
  const transforms = readingTransformsOf(property);
  if (transforms.some(({ transformFn }) => isAsyncFunction(transformFn))) refuseAsyncTransform(property);
  if (transforms.length || !property.validation!.isNested || targetOf(property)) return;
  refuse(
    property.where,
    'has @ValidateNested, but no class to validate by, so all of its keys would be dropped. Add @Type(() => TheClass).',
  );
}

/** Looks at each class that class-transformer is left to build, which would pass over all that a model declares. */
export function examineNested(property: Property, seen = new Set<Class>()): void {
  const [target, ...subTypes] = classesIn(property);
  const isNested = !!property.validation?.isNested;
  for (const nested of [target ?? (isNested && property.designType), ...subTypes]) {
    if (!isUserClass(nested) || seen.has(nested)) continue;
    seen.add(nested);
    if (isMoved(nested)) {
      refuse(
        property.where,
        `holds the model ${nested.name} where class-transformer builds the value, which would skip its checks. Declare ${property.owner.name} with @Field too.`,
      );
    }
    refuseGuardedModel(nested);
    if (!isNested) continue;
    for (const inner of propertiesOf(nested)) {
      if (!inner.validation || !keysOf(inner).names.length) continue;
      examine(inner);
      examineNested(inner, seen);
    }
  }
}

/** class-transformer looks up a property's groups by the body's key, and so finds none under another name. */
export function refuseOpenGroups(owner: Class, isWhitelisted = true, seen = new Set<Class>()): void {
  if (seen.has(owner)) return;
  seen.add(owner);
  for (const property of propertiesOf(owner)) {
    if ((isWhitelisted && !property.validation) || !keysOf(property).names.length) continue;
    if (property.expose?.groups?.length) {
      refuse(
        property.where,
        'has a name and groups in @Expose, so anyone can set it through that name. Declare the class with @Field.',
      );
    }
    const isNested = isWhitelisted && property.validation!.isNested;
    for (const nested of classesIn(property).filter(isUserClass)) refuseOpenGroups(nested, isNested, seen);
  }
}
