import { UnimplementedSerializerMethodError } from '../errors/errors.js';
import type { JsonSchema } from '../schema/json-schema.js';
import type { Type } from '../types/type.js';
import type { Context } from '../views/context.js';
import type { Serializer } from './serializer.js';

/** What a registry asks of an entry: one or both pairs of methods. It need not extend any class. */
export interface SerializerLike {
  /** The types to be asked about, as types or class names. Without it, the serializer is asked about every value. */
  readonly types?: readonly Type[];
  /** The formats to be asked about. `null` is the default format. */
  readonly formats?: readonly (string | null)[];
  supportsSerialize?(data: unknown, format?: string | null): boolean;
  serialize?(data: unknown, format?: string | null, context?: Context): unknown;
  supportsDeserialize?(data: unknown, className: string, format?: string | null): boolean;
  deserialize?(data: unknown, className: string, format?: string | null, context?: Context): unknown;
  /** Receives the registry that this serializer was put in. */
  setSerializer?(serializer: Serializer): void;
  /** The JSON Schema of what it reads (`input`) or writes (`output`) for a type, or nothing for one that it leaves alone. */
  schema?(className: string, format: string | null, io: 'input' | 'output'): JsonSchema | undefined;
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
