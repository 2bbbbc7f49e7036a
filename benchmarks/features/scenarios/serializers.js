// Hand-written serializers in the registry.
import { AbstractSerializer, SerializerAware } from 'wireform';
import { array, fail, number, object, validDate } from '../by-hand.js';
import { jobsFor, modelWith, rowsWith } from '../rows.js';
import { LEGACY_ROW } from './dialects.js';

class Flags extends AbstractSerializer {
  types = [Boolean];
  formats = ['legacy'];

  supportsSerialize(data) {
    return typeof data === 'boolean';
  }

  serialize(data) {
    return data ? 1 : 0;
  }

  supportsDeserialize(data) {
    return typeof data === 'number';
  }

  deserialize(data) {
    return data === 1 || (data === 0 ? false : fail());
  }
}

class Seconds extends AbstractSerializer {
  types = [Date];
  formats = ['legacy'];

  supportsSerialize(data) {
    return data instanceof Date;
  }

  serialize(date) {
    return Math.floor(validDate(date).getTime() / 1000);
  }

  supportsDeserialize(data) {
    return typeof data === 'number';
  }

  deserialize(seconds) {
    return new Date(number(seconds) * 1000);
  }
}

class Patterns extends AbstractSerializer {
  supportsSerialize(data) {
    return data instanceof RegExp;
  }

  supportsDeserialize(_data, className) {
    return className === 'RegExp';
  }
}

class Envelope extends SerializerAware {
  constructor(model) {
    super();
    this.types = [model];
  }

  supportsSerialize() {
    return true;
  }

  serialize(row, format, context) {
    return { data: this._serializer.after(this).serialize(row, format, context) };
  }

  supportsDeserialize() {
    return true;
  }

  deserialize({ data }, className, format, context) {
    return this._serializer.after(this).deserialize(data, className, format, context);
  }
}

export const scenarios = {
  'serializers with types': () =>
    rowsWith({ ...LEGACY_ROW, serializers: { Flags: new Flags(), Seconds: new Seconds() } }),

  'a serializer without types': () => rowsWith({ serializers: { Patterns: new Patterns() } }),

  'a wrapper that uses after': () => {
    const { Model, sample, read, write } = modelWith();
    const wrapped = {
      Model,
      sample: (index) => ({ data: sample(index) }),
      readAll: (rows) => array(rows).map((row) => read(object(row).data)),
      writeAll: (rows) => array(rows).map((row) => ({ data: write(row) })),
    };
    return jobsFor(wrapped, { serializers: { Envelope: new Envelope(Model) } });
  },
};
