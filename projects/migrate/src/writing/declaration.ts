import { TransformationType } from 'class-transformer';
import type { Class } from '../../../core/src/index.js';
import type { DetachedDeclaration, DetachedField } from '../../../core/src/internal.js';
import { documentationOf, type Property } from '../metadata/property.js';
import type { Derive } from '../metadata/shape.js';
import { transformerStorage } from '../metadata/storage.js';
import { stockAccepts } from '../metadata/validation.js';
import { computationOf } from './computation.js';
import { writtenTypeOf } from './types.js';

/** The declaration that writes a class's decorated properties, less those that class-transformer would hide. */
export function writingDeclaration(
  target: Class,
  properties: readonly Property[],
  derive: Derive,
): DetachedDeclaration {
  const storage = transformerStorage();
  const exposed = storage.getExposedProperties(target, TransformationType.CLASS_TO_PLAIN);
  const excluded = storage.getExcludedProperties(target, TransformationType.CLASS_TO_PLAIN);
  const needsExposing = storage.getStrategy(target) === 'excludeAll';

  const fields = properties.map((property): [string, DetachedField] => {
    const { name } = property;
    const isExposed = exposed.includes(name);
    const isHidden = excluded.includes(name) || (needsExposing && !isExposed);
    return [name, isHidden ? { exclude: true } : fieldOf(property, isExposed, derive)];
  });
  return { name: target.name, class: target, fields: new Map(fields) };
}

function fieldOf(property: Property, isExposed: boolean, derive: Derive): DetachedField {
  const { name, groups, since, until } = property.expose ?? {};
  const compute = computationOf(property);
  return {
    ...documentationOf(property),
    type: writtenTypeOf(property, derive),
    name: name || undefined,
    groups: groups?.length ? groups : undefined,
    since: since ? String(since) : undefined,
    until: until ? String(until) : undefined,
    optional: mayHold(property, undefined),
    nullable: mayHold(property, null),
    beforeSerialize: compute,
    hooksMissing: !!compute && (isExposed || !!property.member),
    keepHooks: true,
  };
}

/** Few classes say where `null` may stand, so it is allowed unless a validator or `@ApiProperty` says otherwise. */
function mayHold({ validation, api, designType, transforms }: Property, value: null | undefined): boolean {
  if (transforms.writing.length || api?.required === false || (value === null && api?.nullable)) return true;
  if (validation?.conditions.length || validation?.exempt.includes(value)) return true;
  if (validation && !stockAccepts(validation, value)) return false;
  return !api || (value === null && designType === Object);
}
