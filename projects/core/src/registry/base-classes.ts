import type { Context } from '../declarations/context.js';
import type { SerializerBehaviour } from '../declarations/serializer.js';
import { UnimplementedSerializerMethodError } from '../errors/errors.js';
import type { Serializer } from './serializer.js';

/** What a registry asks of an entry: one or both pairs of methods. It need not extend any class. */
export interface SerializerLike extends SerializerBehaviour {
  /** Receives the registry that this serializer was put in. */
  setSerializer?(serializer: Serializer): void;
}

/** Marks the prototypes whose methods only stand in for a subclass's. */
export const PLACEHOLDERS = /* @__PURE__ */ Symbol.for('wireform.placeholders');

/** Marks the prototype whose `serialize` and `deserialize` only hand their data back. */
export const PASSING = /* @__PURE__ */ Symbol.for('wireform.passing');

function unimplemented(serializer: object, method: string): never {
  throw new UnimplementedSerializerMethodError(`${serializer.constructor.name} does not override ${method}().`);
}

/** The base of a hand-written serializer. Override one pair of methods or both. */
export class SerializerInterface implements SerializerLike {
  /** Whether this serializer writes the value. It is asked at every depth, so it must test the value. */
  supportsSerialize(_data: unknown, _format?: string | null): boolean {
    return unimplemented(this, 'supportsSerialize');
  }

  /** Turns a value that it supports into plain data. To refuse the value, throw a `SerializationError`. */
  serialize(_data: unknown, _format?: string | null, _context?: Context): unknown {
    return unimplemented(this, 'serialize');
  }

  /** Whether this serializer reads the data as the type of this name, such as `'boolean'` or `'User'`. */
  supportsDeserialize(_data: unknown, _className: string, _format?: string | null): boolean {
    return unimplemented(this, 'supportsDeserialize');
  }

  /** Turns data that it supports into a value. To refuse the data, throw a `SerializationError`. */
  deserialize(_data: unknown, _className: string, _format?: string | null, _context?: Context): unknown {
    return unimplemented(this, 'deserialize');
  }

  /** @internal */
  [PLACEHOLDERS](): SerializerLike {
    return SerializerInterface.prototype;
  }
}

/** A serializer that hands parts of its work back to the registry, which it has as `this._serializer`. */
export class SerializerAware extends SerializerInterface {
  /** The registry that this serializer was last put in. */
  declare protected _serializer: Serializer;

  /** Receives the registry. A registry calls it once, when it is made. */
  setSerializer(serializer: Serializer): void {
    this._serializer = serializer;
  }
}

/** `SerializerAware`, typed without its members so that a subclass may have its own of those names. */
const QuietlyAware: typeof SerializerInterface = SerializerAware;

/** The abstract serializers whose `_serializer` came from a registry, and is not a property of their own making. */
const registered = /* @__PURE__ */ new WeakSet();

/**
 * A serializer that supports nothing until a subclass says otherwise, and then leaves the data as it is.
 *
 * It has the registry as `this._serializer`, unless a subclass has a property of that name. So that one may, its type
 * leaves the property out: write `declare protected _serializer: Serializer` to use it from TypeScript.
 */
export class AbstractSerializer extends QuietlyAware {
  /** Answers `false`. */
  override supportsSerialize(_data: unknown, _format?: string | null): boolean {
    return false;
  }

  /** Returns the data. In a registry, a declared type is still written by its declaration. */
  override serialize(data: unknown, _format?: string | null, _context?: Context): unknown {
    return data;
  }

  /** Answers `false`. */
  override supportsDeserialize(_data: unknown, _className: string, _format?: string | null): boolean {
    return false;
  }

  /** Returns the data. In a registry, a declared type is still read by its declaration. */
  override deserialize(data: unknown, _className: string, _format?: string | null, _context?: Context): unknown {
    return data;
  }

  /** @internal */
  setSerializer(serializer: Serializer): void {
    if (!('_serializer' in this)) registered.add(this);
    // `Reflect.set` does not throw for an instance that has frozen itself.
    if (registered.has(this)) Reflect.set(this, '_serializer', serializer);
  }

  /** @internal */
  [PASSING](): SerializerLike {
    return AbstractSerializer.prototype;
  }
}
