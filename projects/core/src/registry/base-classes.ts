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

function unimplemented(serializer: object, method: string): never {
  throw new UnimplementedSerializerMethodError(`${serializer.constructor.name} does not override ${method}().`);
}

/** The base of a hand-written serializer. Override one pair of methods or both. */
export class SerializerInterface implements SerializerLike {
  supportsSerialize(_data: unknown, _format?: string | null): boolean {
    return unimplemented(this, 'supportsSerialize');
  }

  serialize(_data: unknown, _format?: string | null, _context?: Context): unknown {
    return unimplemented(this, 'serialize');
  }

  supportsDeserialize(_data: unknown, _className: string, _format?: string | null): boolean {
    return unimplemented(this, 'supportsDeserialize');
  }

  deserialize(_data: unknown, _className: string, _format?: string | null, _context?: Context): unknown {
    return unimplemented(this, 'deserialize');
  }

  /** @internal */
  [PLACEHOLDERS](): SerializerLike {
    return SerializerInterface.prototype;
  }
}

/** A serializer that supports nothing until a subclass says otherwise. */
export class AbstractSerializer extends SerializerInterface {
  override supportsSerialize(_data: unknown, _format?: string | null): boolean {
    return false;
  }

  override supportsDeserialize(_data: unknown, _className: string, _format?: string | null): boolean {
    return false;
  }
}

/** A serializer that hands parts of its work back to the registry, which it has as `this._serializer`. */
export class SerializerAware extends SerializerInterface {
  declare protected _serializer: Serializer;

  setSerializer(serializer: Serializer): void {
    this._serializer = serializer;
  }
}
