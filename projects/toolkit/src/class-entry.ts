import type { Class, SerializerLike } from '../../core/src/index.js';
import { declarationOf } from '../../core/src/internal.js';

/** Limits a registry entry. */
export interface SerializerScope {
  /** The formats that it serves, where `null` is the default one. Without it, it serves all. */
  formats?: readonly (string | null)[];
}

/** The part of a registry entry that claims the data of one class. It leaves subclasses, which it could not build. */
export function readerOf(type: Class, { formats }: SerializerScope): SerializerLike {
  return {
    types: [type],
    formats,
    supportsDeserialize: (_data, className) => className === (declarationOf(type) ?? type).name,
  };
}
