import type { ClassTransformOptions } from 'class-transformer';
import type { Class } from '../../../core/src/index.js';
import type { DetachedDeclaration, DetachedField } from '../../../core/src/internal.js';
import { documentationOf, type Property } from '../metadata/property.js';
import type { Derive } from '../metadata/shape.js';
import { computationOf } from './computation.js';
import { isHiddenBy } from './options.js';
import { writtenTypeOf } from './types.js';
import { conditionOf, heirsOf, isExposed, isHidden } from './visibility.js';

/** The declaration that writes a class's decorated properties, less those that class-transformer would hide. */
export function writingDeclaration(
  target: Class,
  properties: readonly Property[],
  derive: Derive,
  options: ClassTransformOptions,
): DetachedDeclaration {
  const heirs = heirsOf(target);
  const fields = properties.map((property): [string, DetachedField] => [
    property.name,
    isHidden(target, property.name) || isHiddenBy(options, property)
      ? { exclude: true }
      : fieldOf(property, heirs, derive),
  ]);
  return {
    name: target.name,
    class: target,
    fields: new Map(fields),
    hides: (name, others) => isHiddenBy(others, { owner: target, name }),
  };
}

function fieldOf(property: Property, heirs: readonly Class[], derive: Derive): DetachedField {
  const { name, groups, since, until } = property.expose ?? {};
  const compute = computationOf(property);
  return {
    ...documentationOf(property),
    ...writtenTypeOf(property, derive),
    name: name || undefined,
    groups: groups?.length ? groups : undefined,
    since: since ? String(since) : undefined,
    until: until ? String(until) : undefined,
    when: conditionOf(property, heirs),
    beforeSerialize: compute,
    hooksMissing: !!compute && (!!property.member || isExposed(property.owner, property.name)),
    keepHooks: true,
  };
}
