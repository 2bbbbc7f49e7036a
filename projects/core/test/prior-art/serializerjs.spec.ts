import SerializerFactory from 'wireform';
import { describeOnBothEngines, errorOf, issuesOf } from '../testing/engines.js';

// This file is plain JavaScript on purpose: no decorator, no declaration, and only the default export.
const { SerializationError, SerializerAware, SerializerInterface } = SerializerFactory;

class FlagReader extends SerializerInterface {
  supportsSerialize() {
    return false;
  }

  supportsDeserialize(data, className) {
    return className === 'boolean' && [0, 1, false, true, null].includes(data);
  }

  deserialize(data) {
    return data === null ? null : data > 0;
  }
}

class FlagSerializer extends FlagReader {
  supportsSerialize(data, format) {
    return typeof data === 'boolean' && [null, 'legacy-api'].includes(format);
  }

  serialize(flag, format) {
    return format ? +flag : flag;
  }
}

class Sailor {
  constructor(given, family, swims) {
    Object.assign(this, { given, family, _swims: swims });
  }

  signature() {
    return `${this.family}, ${this.given}`;
  }
}

class SailorSerializer extends SerializerAware {
  supportsSerialize(data) {
    return data instanceof Sailor;
  }

  serialize(sailor) {
    return sailor;
  }

  supportsDeserialize(data, className) {
    return className === 'Sailor' && data instanceof Object;
  }

  deserialize({ Given, Family, swims }) {
    if (typeof Given !== 'string' || typeof Family !== 'string')
      throw new SerializationError('A sailor needs two names.');
    if (!this._serializer.supportsDeserialize(swims, 'boolean')) throw new SerializationError('Can this sailor swim?');
    return new Sailor(Given, Family, this._serializer.deserialize(swims, 'boolean'));
  }
}

describeOnBothEngines('coming from serializerjs', (registry) => {
  const serializer = registry(
    new Map([
      ['FlagReader', new FlagReader()],
      ['SailorSerializer', new SailorSerializer()],
    ]),
  );
  const RECORD = { Given: 'Liv', Family: 'Berg', swims: 0 };

  it('reads 0 and 1 as booleans, and passes booleans and null', () => {
    expect(serializer.supportsDeserialize(1, 'boolean')).toBeTrue();
    expect(serializer.supportsDeserialize(2, 'boolean')).toBeFalse();
    expect([1, 0, true, null].map((data) => serializer.deserialize(data, 'boolean'))).toEqual([
      true,
      false,
      true,
      null,
    ]);
  });

  it('writes a boolean that no hand-written serializer claims', () => {
    expect([serializer.supportsSerialize(true), serializer.serialize(true)]).toEqual([true, true]);
  });

  it('lets an aware serializer build an object with the help of another', () => {
    const sailor = serializer.deserialize(RECORD, 'Sailor');
    expect(sailor).toEqual(new Sailor('Liv', 'Berg', false));
    expect(sailor.signature()).toBe('Berg, Liv');
  });

  it('finds that serializer by the class, and for each item of a list', () => {
    expect(serializer.deserialize(RECORD, Sailor)).toBeInstanceOf(Sailor);
    expect(serializer.deserialize([RECORD], 'Sailor[]')).toEqual([new Sailor('Liv', 'Berg', false)]);
  });

  it('writes the instance that its serializer hands back as plain data', () => {
    expect(serializer.serialize(new Sailor('Liv', 'Berg', null))).toEqual({
      given: 'Liv',
      family: 'Berg',
      _swims: null,
    });
  });

  it("passes on a serializer's own error", () => {
    expect(errorOf(() => serializer.deserialize({ swims: 1 }, 'Sailor')).message).toBe('A sailor needs two names.');
    expect(errorOf(() => serializer.deserialize({ ...RECORD, swims: 'no' }, 'Sailor')).message).toBe(
      'Can this sailor swim?',
    );
    expect(issuesOf(() => serializer.deserialize(null, 'Sailor'))).toEqual([': unsupported']);
  });

  it('writes booleans as numbers for the legacy format only', () => {
    const flags = registry(new Map([['FlagSerializer', new FlagSerializer()]]));
    expect([null, 'legacy-api', 'website'].map((format) => flags.serialize(true, format))).toEqual([true, 1, true]);
  });

  it('takes an object, an array or a scalar for a context', () => {
    class ContextSerializer extends FlagSerializer {
      serialize(_flag, _format, context) {
        return context;
      }
    }
    const echo = registry(new Map([['ContextSerializer', new ContextSerializer()]]));
    const contexts = [{ a: 1 }, [1], 'text', null];
    expect(contexts.map((context) => echo.serialize(true, null, context))).toEqual(contexts);
  });
});
