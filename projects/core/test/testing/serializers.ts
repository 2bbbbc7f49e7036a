import { SerializerAware } from 'wireform';

/** Booleans as 0 and 1. Without `declarations`, it is asked about every value in every format. */
export function bitSerializer(declarations = {}) {
  return {
    ...declarations,
    supportsSerialize: (data) => typeof data === 'boolean',
    serialize: (data) => Number(data),
    supportsDeserialize: (data, className) => className === 'boolean' && (data === 0 || data === 1),
    deserialize: (data) => data === 1,
  };
}

/** Claims every value of these types, and writes what `serialize` makes of it. */
export function writerOf(types, serialize) {
  return Object.assign(new SerializerAware(), { types, supportsSerialize: () => true, serialize });
}

/** Claims all data for these types, and reads what `deserialize` makes of it. */
export function readerOf(types, deserialize) {
  return Object.assign(new SerializerAware(), { types, supportsDeserialize: () => true, deserialize });
}

/** Puts what the later serializers make of a value under one key. */
export class EnvelopeSerializer extends SerializerAware {
  constructor(
    readonly types,
    readonly key = 'data',
  ) {
    super();
  }

  override supportsSerialize = () => true;
  override supportsDeserialize = () => true;

  override serialize(value, format, context) {
    return { [this.key]: this._serializer.after(this).serialize(value, format, context) };
  }

  override deserialize(data, className, format, context) {
    return this._serializer.after(this).deserialize(data[this.key], className, format, context);
  }
}
