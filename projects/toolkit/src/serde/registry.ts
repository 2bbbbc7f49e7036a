import type { Class, Serializer } from '../../../core/src/index.js';
import { refuse } from '../../../core/src/errors/refuse.js';
import type { Deserialize, Serialize } from './data-model.js';

/** Which function writes, and which reads, each class. A new one is empty and apart from the global one. */
export class SerdeRegistry {
  readonly #writers = new Map<unknown, Serialize<unknown, unknown>>();
  readonly #readers = new Map<unknown, Deserialize<unknown>>();
  readonly #types = new Set<Class>();
  #serializer?: Serializer;

  /** Says how a class and its subclasses are written. It replaces what was said before. */
  registerSerialize<U, T = unknown>(type: Class<U>, serialize: Serialize<T, NoInfer<U>>): void {
    this.#add('registerSerialize', type, serialize);
    this.#writers.set(type.prototype, serialize as Serialize<unknown, unknown>);
  }

  /** Says how a class is read. It replaces what was said before. */
  registerDeserialize<U>(type: Class<U>, deserialize: Deserialize<NoInfer<U>>): void {
    this.#add('registerDeserialize', type, deserialize);
    this.#readers.set(type, deserialize);
  }

  /** @internal */
  writerOf(value: object): Serialize<unknown, unknown> | undefined {
    const prototype = Object.getPrototypeOf(value) as object | null;
    return prototype ? (this.#writers.get(prototype) ?? this.writerOf(prototype)) : undefined;
  }

  /** @internal */
  readerOf(type: unknown): Deserialize<unknown> | undefined {
    return this.#readers.get(type);
  }

  /**
   * The wireform registry of these classes. It is immutable, so it is made anew after each registration.
   * @internal
   */
  serializer(make: (types: Class[]) => Serializer): Serializer {
    return (this.#serializer ??= make([...this.#types]));
  }

  #add(where: string, type: Class, convert: unknown): void {
    const isClass = typeof type === 'function' && !!type.prototype;
    if (!isClass || typeof convert !== 'function') refuse(where, 'takes a class, and then a function.');
    const isDataModel = ([Object, Array, Function, String, Number, Boolean, BigInt, Symbol] as unknown[]).includes(
      type,
    );
    if (isDataModel) refuse(where, `cannot take ${type.name}, which is part of the data model.`);
    this.#types.add(type);
    this.#serializer = undefined;
  }
}

/** It hangs on `globalThis`, so that two copies of the package agree. */
export function globalRegistry(): SerdeRegistry {
  return ((globalThis as Record<symbol, SerdeRegistry>)[Symbol.for('wireform.serde')] ??= new SerdeRegistry());
}

/**
 * Says, for the whole program, how a class and its subclasses are written.
 *
 * @example
 * ```ts
 * registerSerialize(Colour, (serializer, colour) => serializer.serializeString(colour.hex));
 * ```
 */
export function registerSerialize<U, T = unknown>(type: Class<U>, serialize: Serialize<T, NoInfer<U>>): void {
  globalRegistry().registerSerialize(type, serialize);
}

/**
 * Says, for the whole program, how a class is read.
 *
 * @example
 * ```ts
 * registerDeserialize(Colour, (deserializer) => deserializer.deserializeString({ visitString: (hex) => new Colour(hex) }));
 * ```
 */
export function registerDeserialize<U>(type: Class<U>, deserialize: Deserialize<NoInfer<U>>): void {
  globalRegistry().registerDeserialize(type, deserialize);
}
