import DefaultFactory, * as wireform from 'wireform';
import { AbstractSerializer, Serializer, SerializerAware, SerializerFactory, SerializerInterface } from 'wireform';
import { describeOnBothEngines, errorOf, issuesOf } from '../../test/testing/engines.js';
import { modelOf, refusalOf, User } from '../../test/testing/models.js';
import { bitSerializer, writerOf } from '../../test/testing/serializers.js';

describe('SerializerFactory', () => {
  it('is the default export too', () => {
    expect(DefaultFactory).toBe(SerializerFactory);
  });

  it('makes a Serializer with and without new, from a Map, a record or nothing', () => {
    const bits = bitSerializer();
    const made = [SerializerFactory({ bits }), new SerializerFactory(new Map([['bits', bits]])), SerializerFactory()];
    expect(made.map((serializer) => serializer instanceof Serializer)).toEqual([true, true, true]);
    expect(made.map((serializer) => serializer.serialize(true))).toEqual([1, 1, true]);
  });

  for (const name of ['SerializerInterface', 'SerializerAware', 'AbstractSerializer']) {
    it(`carries ${name}`, () => {
      expect(new SerializerFactory[name]()).toBeInstanceOf(wireform[name]);
    });
  }

  for (const name of [
    'SerializerError',
    'SerializationError',
    'InvalidArgumentError',
    'UnimplementedSerializerMethodError',
  ]) {
    it(`carries ${name}, which is a SerializerError of that name`, () => {
      const error = new SerializerFactory[name]('No.');
      expect(error).toBeInstanceOf(wireform[name]);
      expect(error).toBeInstanceOf(wireform.SerializerError);
      expect(String(error)).toBe(`${name}: No.`);
    });
  }

  it('does not follow later changes to its arguments', () => {
    const bits = bitSerializer({ formats: ['old'] });
    const serializers = new Map([['bits', bits]]);
    const options = { formats: { old: { naming: 'PascalCase' } } };
    const serializer = SerializerFactory(serializers, options);
    serializers.clear();
    bits.formats.pop();
    options.formats.old.naming = 'snake_case';

    expect(serializer.mapper(modelOf({ isOn: Boolean }), 'old').serialize({ isOn: true })).toEqual({ IsOn: 1 });
    expect(Object.isFrozen(serializer)).toBeTrue();
  });

  for (const [entry, problem] of [
    [null, 'is null, not a serializer.'],
    [7, 'is a number, not a serializer.'],
    [AbstractSerializer, 'is a class or a function. Register an instance.'],
    [{}, 'is not a serializer. Extend SerializerInterface.'],
    [{ serialize() {} }, 'needs both supportsSerialize and serialize.'],
    [{ supportsDeserialize() {} }, 'needs both supportsDeserialize and deserialize.'],
    [bitSerializer({ types: Boolean }), 'needs arrays for types and formats.'],
  ]) {
    it(`refuses an entry that ${problem}`, () => {
      expect(refusalOf(() => SerializerFactory({ odd: entry }))).toBe(`The serializer 'odd' ${problem}`);
    });
  }

  it('refuses an array of serializers', () => {
    expect(refusalOf(() => SerializerFactory([bitSerializer()]))).toBe(
      'SerializerFactory takes a Map or a record of name to serializer.',
    );
  });

  for (const [options, message] of [
    [{ maxdepth: 3 }, "The registry has the unknown option 'maxdepth'."],
    [{ maxDepth: 0 }, 'The registry needs a positive integer for maxDepth.'],
    [{ formats: { old: { naming: 'pascal' } } }, "The format 'old' has an unknown naming."],
    [{ formats: { old: { type: 'x' } } }, "The format 'old' has the unknown option 'type'."],
    [{ models: [undefined] }, 'The registry has a model that is no class, perhaps through a circular import.'],
    [{ models: [User, modelOf({}, { name: 'User' })] }, "The registry has two models named 'User'."],
  ]) {
    it(`says: ${message}`, () => {
      expect(refusalOf(() => SerializerFactory({}, options))).toContain(message);
    });
  }
});

describe('the base classes', () => {
  for (const method of ['supportsSerialize', 'serialize', 'supportsDeserialize', 'deserialize']) {
    it(`name a subclass that does not override ${method}`, () => {
      class Lazy extends SerializerInterface {}
      expect(() => new Lazy()[method]()).toThrowError(
        wireform.UnimplementedSerializerMethodError,
        `Lazy does not override ${method}().`,
      );
    });
  }

  it('answer false on AbstractSerializer', () => {
    expect(new AbstractSerializer().supportsSerialize(1)).toBeFalse();
    expect(new AbstractSerializer().supportsDeserialize(1, 'number')).toBeFalse();
  });

  it('give an aware serializer its registry once, even under two names', () => {
    const aware = new SerializerAware();
    spyOn(aware, 'setSerializer').and.callThrough();
    const serializer = SerializerFactory({ one: aware, two: aware });
    expect(aware.setSerializer).toHaveBeenCalledTimes(1);
    expect(aware._serializer).toBe(serializer);
  });
});

describeOnBothEngines("a registry's options", (registry) => {
  it('resolves the names of its models, and of lists of them', () => {
    const serializer = registry({}, { models: [User] });
    expect(serializer.deserialize({ name: 'Ada' }, 'User')).toEqual(new User());
    expect(serializer.deserialize([[{ name: 'Ada' }]], 'User[][]')).toEqual([[new User()]]);
  });

  for (const name of ['User', 'constructor', '__proto__']) {
    it(`does not resolve the unlisted name ${name}`, () => {
      expect(issuesOf(() => registry().deserialize({ name: 'Ada' }, name))).toEqual([': unsupported']);
    });
  }

  for (const format of ['unlisted', 'constructor', '__proto__']) {
    it(`uses the format ${format} without its being listed`, () => {
      expect(registry().serialize(new User(), format)).toEqual({ name: 'Ada' });
    });
  }

  it('refuses a context in the place of the format', () => {
    expect(refusalOf(() => registry().serialize(new User(), { groups: ['admin'] }))).toBe(
      'A format is a string or null. The context comes after it.',
    );
  });

  it('asks only hand-written serializers with builtIns: false', () => {
    const serializer = registry({ bits: bitSerializer() }, { builtIns: false });
    expect(serializer.serialize(true)).toBe(1);
    expect(serializer.supportsSerialize('text')).toBeFalse();
    expect(serializer.supportsDeserialize('text', String)).toBeFalse();
    expect(issuesOf(() => serializer.serialize(new User()))).toEqual([': unsupported']);
    expect(errorOf(() => serializer.deserialize('yes', 'boolean', 'old')).message).toContain(
      "No serializer can read boolean in the format 'old' (asked: bits).",
    );
  });

  it('still filters a model that a serializer returns with builtIns: false', () => {
    const serializer = registry({ owner: writerOf([Number], () => ({ owner: new User() })) }, { builtIns: false });
    expect(serializer.serialize(1)).toEqual({ owner: { name: 'Ada' } });
  });

  it('nests up to maxDepth and no further, in both directions', () => {
    const mapper = registry({}, { maxDepth: 2 }).mapper(Object);
    for (const convert of [mapper.serialize, mapper.deserialize]) {
      expect(convert({ a: [1] })).toEqual({ a: [1] });
      expect(issuesOf(() => convert({ a: [[1]] }))).toEqual(['a.0: too_deep']);
    }
  });

  it('nests 128 deep by default', () => {
    const nested = (depth) => JSON.parse('['.repeat(depth) + ']'.repeat(depth));
    expect(registry().serialize(nested(128))).toEqual(nested(128));
    expect(errorOf(() => registry().serialize(nested(129))).issues[0].code).toBe('too_deep');
  });
});
