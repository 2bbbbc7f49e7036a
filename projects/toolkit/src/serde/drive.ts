import { Serializer, type Class, type Infer, type SerializerLike, type Type } from '../../../core/src/index.js';
import { refuse, refuseUnknownOptions } from '../../../core/src/errors/refuse.js';
import { parseJson } from '../../../core/src/internal.js';
import { describe } from '../../../core/src/values/inspect.js';
import { readerOf, type SerializerScope } from '../class-entry.js';
import { accessElements, accessEntries } from './access.js';
import type { IDeserializer, IIterableAccess, IObjectAccess, ISerializer } from './data-model.js';
import { JsonDeserializer } from './json-deserializer.js';
import { JsonSerializer } from './json-serializer.js';
import { read } from './read.js';
import { globalRegistry } from './registry.js';
import { enter, type SerdeOptions, type Session } from './session.js';
import { write } from './write.js';

/**
 * Writes a value to a back end: a registered class by its function, and a declared model by its declaration. A back
 * end calls it for nested values too, without options, and those of the outer call then hold.
 */
export function serialize<T>(serializer: ISerializer<T>, value: unknown, options?: SerdeOptions): T {
  return enter('serialize', options, (session) => write(serializer, value, session, () => mappingOf(session)));
}

/** Reads a registered class, any other type, or without a type plain data, from a back end. */
export function deserialize<const T extends Type = ObjectConstructor>(
  deserializer: IDeserializer,
  type?: T,
  options?: SerdeOptions,
): Infer<T> {
  return enter(
    'deserialize',
    options,
    (session) => read(deserializer, type, session, () => mappingOf(session)) as Infer<T>,
  );
}

/** `serialize`, to JSON text. */
export function toString(value: unknown, options: SerdeOptions = {}): string {
  return serialize(new JsonSerializer(serialize), value, options);
}

/** `deserialize`, from JSON text. */
export function fromString<const T extends Type = ObjectConstructor>(
  text: string,
  type?: T,
  options: SerdeOptions = {},
): Infer<T> {
  if (typeof text !== 'string') refuse('fromString', `takes JSON text, but got ${describe(text)}.`);
  return deserialize(new JsonDeserializer(parseJson(text), deserialize), type, options);
}

/** For back ends: the access that `visitIterable` takes, from a deserializer for each element. */
export function iterableAccess(elements: Iterable<IDeserializer>): IIterableAccess {
  return accessElements(elements, deserialize);
}

/** For back ends: the access that `visitObject` takes, from a key and a deserializer for each entry. */
export function objectAccess(entries: Iterable<readonly [string, IDeserializer]>): IObjectAccess {
  return accessEntries(entries, deserialize);
}

/**
 * A registry entry that writes and reads a class by its registered functions.
 *
 * @example
 * ```ts
 * SerializerFactory({ Colour: serializerOf(Colour) });
 * ```
 */
export function serializerOf(
  type: Class,
  options: SerializerScope & Pick<SerdeOptions, 'registry'> = {},
): SerializerLike {
  if (typeof type !== 'function') refuse('serializerOf', 'takes a class.');
  refuseUnknownOptions('serializerOf', options, ['formats', 'registry']);
  const { registry = globalRegistry() } = options;
  const reader = readerOf(type, options);
  let serializer: Serializer | undefined;
  return {
    ...reader,
    setSerializer: (aggregate) => void (serializer = aggregate),
    supportsSerialize: (value) => value instanceof type && !!registry.writerOf(value as object),
    serialize: (value, format, context): unknown =>
      JSON.parse(toString(value, { registry, serializer, format, context })),
    supportsDeserialize: (data, className) => !!registry.readerOf(type) && reader.supportsDeserialize!(data, className),
    deserialize: (data, _className, format, context) =>
      deserialize(new JsonDeserializer(data, deserialize), type, { registry, serializer, format, context }),
  };
}

/** The wireform registry for declared models. By default it knows the registered classes, so that fields can hold them. */
function mappingOf({ serializer, registry }: Session): Serializer {
  const entryOf = (type: Class, index: number): [string, SerializerLike] => [
    `${type.name} (serde ${index + 1})`,
    serializerOf(type, { registry }),
  ];
  return serializer ?? registry.serializer((types) => new Serializer(new Map(types.map(entryOf)), { jit: false }));
}
