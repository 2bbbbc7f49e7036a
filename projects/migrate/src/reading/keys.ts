import { TransformationType } from 'class-transformer';
import { declaredFieldOf } from '../metadata/declared.js';
import type { Property } from '../metadata/property.js';
import { transformerStorage } from '../metadata/storage.js';

/** The keys of a body through which class-transformer sets a property. */
export interface Keys {
  /** The first is the wire name. There is none if the property cannot be set. */
  readonly names: readonly string[];
  /** A key that class-transformer lets compete with the wire name, although it reads nothing from it alone. */
  readonly rival?: string;
  /** Whether a missing key sets the property too, as `@Expose` does: to `undefined`, or to what a transform makes of that. */
  readonly setsMissing: boolean;
}

export function keysOf({ owner, name, expose, member }: Property): Keys {
  const storage = transformerStorage();
  const isExposed = storage.getExposedProperties(owner, TransformationType.PLAIN_TO_CLASS).includes(name);
  const excluded = storage.getExcludedProperties(owner, TransformationType.PLAIN_TO_CLASS);
  const takesAnyKey = storage.getStrategy(owner) !== 'excludeAll';
  // It looks up exclusions and groups by the body's key, and the pipe gives it no groups.
  const passes = (key: string): boolean =>
    !excluded.includes(key) &&
    !storage.findExposeMetadata(owner, key)?.options?.groups?.length &&
    (storage.findExposeMetadataByCustomName(owner, key)?.propertyName ?? key) === name;

  if ((member && !member.set) || declaredFieldOf({ owner, name })?.exclude) return { names: [], setsMissing: false };
  const wireName = expose?.name || name;
  if (isExposed && passes(wireName)) {
    const hasRival = takesAnyKey && wireName !== name && passes(name);
    return { names: [wireName], rival: hasRival ? name : undefined, setsMissing: true };
  }
  const names = takesAnyKey ? [...new Set([name, wireName])].filter(passes) : [];
  return { names, rival: names[1], setsMissing: false };
}
