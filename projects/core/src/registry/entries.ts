import { SCALARS } from '../closures/scalars.js';
import { refuse } from '../errors/refuse.js';
import { nameOf } from '../models/declaration.js';
import { isThunk, type Class, type Type } from '../types/type.js';
import { describe, isObject, type Entries } from '../values/inspect.js';
import { PLACEHOLDERS, type SerializerLike } from './base-classes.js';

/** A hand-written serializer in a registry. */
export interface Entry {
  readonly name: string;
  readonly serializer: SerializerLike;
  /** Its place in the order of asking. */
  readonly rank: number;
  readonly writes: boolean;
  readonly reads: boolean;
  readonly types?: readonly Type[];
  readonly formats?: readonly (string | null)[];
}

export function entryOf(name: string, serializer: SerializerLike, rank: number): Entry {
  const where = `The serializer '${name}'`;
  refuse(where, typeof serializer === 'function' && 'is a class or a function. Register an instance.');
  refuse(where, !isObject(serializer) && `is ${describe(serializer)}, not a serializer.`);
  const methods = serializer as Entries & { [PLACEHOLDERS]?(): Entries };
  const placeholders = methods[PLACEHOLDERS]?.();
  const has = (...pair: string[]): boolean => {
    const isComplete = pair.every((method) => typeof methods[method] === 'function');
    refuse(where, !isComplete && pair.some((method) => methods[method]) && `needs both ${pair.join(' and ')}.`);
    return isComplete && pair.some((method) => methods[method] !== placeholders?.[method]);
  };
  const writes = has('supportsSerialize', 'serialize');
  const reads = has('supportsDeserialize', 'deserialize');
  refuse(where, !writes && !reads && !placeholders && 'is not a serializer. Extend SerializerInterface.');

  const { types, formats } = serializer;
  refuse(where, [types, formats].some((list) => list && !Array.isArray(list)) && 'needs arrays for types and formats.');
  return { name, serializer, rank, writes, reads, types: types && [...types], formats: formats && [...formats] };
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
