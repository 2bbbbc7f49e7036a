// One key is read as a model with one field, so that every encoding, each issue's path and OpenAPI treat it as any other.
import { defineModel, type Type } from '../../../core/src/index.js';
import type { Entries } from '../../../core/src/values/inspect.js';

const PROPERTY = '~value';

/** The model that holds a key. The other keys are other parameters' business, so none of them is unknown. */
export function holderOf(key: string, type: Type, optional: boolean): Type {
  const name = `With${key.replace(/(?:^|[\W_]+)(.?)/g, (_, letter: string) => letter.toUpperCase())}`;
  return defineModel(class {}, { name, expose: 'all', fields: { [PROPERTY]: { type, name: key, optional } } });
}

export function heldBy(holder: unknown): unknown {
  return (holder as Entries)[PROPERTY];
}

export function isHeld(property: string): boolean {
  return property === PROPERTY;
}
