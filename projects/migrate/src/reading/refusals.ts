// The nested classes that could not be read faithfully.
import { refuse } from '../../../core/src/errors/refuse.js';
import type { Class } from '../../../core/src/index.js';
import { propertiesOf, targetOf, type Property } from '../metadata/property.js';
import { isUserClass } from '../metadata/shape.js';
import { isMoved } from '../metadata/validation.js';

export function refuseUntypedNesting(property: Property): void {
  if (!property.validation!.isNested || targetOf(property)) return;
  refuse(
    property.where,
    'has @ValidateNested, but no class to validate by, so all of its keys would be dropped. Add @Type(() => TheClass).',
  );
}

/**
 * Looks at each class that the old libraries are left to build and validate. They would pass over an async validator,
 * which listing the class's properties refuses, and over all that a model declares.
 */
export function examineNested(property: Property, seen = new Set<Class>()): void {
  const subTypes = property.type?.options?.discriminator?.subTypes.map(({ value }) => value) ?? [];
  const target = targetOf(property);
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
    if (!isNested) continue;
    for (const inner of propertiesOf(nested)) if (inner.validation) examineNested(inner, seen);
  }
}
