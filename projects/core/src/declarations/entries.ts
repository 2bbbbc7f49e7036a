import { nameOf } from './declaration.js';
import { SCALARS } from './scalar-types.js';
import type { SerializerBehaviour } from './serializer.js';
import { isThunk, type Class, type Type } from './type.js';

/** A hand-written serializer in a registry. */
export interface Entry {
  readonly name: string;
  readonly serializer: SerializerBehaviour;
  /** Its place in the order of asking. */
  readonly rank: number;
  readonly writes: boolean;
  readonly reads: boolean;
  /** The methods that only hand their data back, if the serializer inherits any. */
  readonly passing?: SerializerBehaviour;
  readonly types?: readonly Type[];
  readonly formats?: readonly (string | null)[];
}

/** Whether a serializer's declarations admit a type, whose `className` is `name`. */
export function isAskedAbout(entry: Entry, type: Type, name: string, format: string | null, writes: boolean): boolean {
  return (
    (writes ? entry.writes : entry.reads) &&
    (entry.formats?.includes(format) ?? true) &&
    (entry.types?.some((declared) => matches(declared, type, name)) ?? true)
  );
}

/** A class matches itself and its subclasses, never a namesake: after minification, many classes share a name. */
function matches(declared: Type, type: Type, name: string): boolean {
  if (isThunk(declared)) return matches(declared(), type, name);
  if (Array.isArray(declared)) {
    const item = (Array.isArray(type) ? type[0] : name.slice(0, -2)) as Type;
    return name.endsWith('[]') && matches(declared[0] as Type, isThunk(item) ? item() : item, name.slice(0, -2));
  }
  if (typeof declared !== 'function') return declared === name || declared === type;
  if (typeof type === 'function' && declared !== Object) return type === declared || type.prototype instanceof declared;
  return name === (SCALARS.find((scalar) => scalar.type === declared)?.name ?? nameOf(declared as Class));
}
