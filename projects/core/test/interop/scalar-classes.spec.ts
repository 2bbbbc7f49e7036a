import { Decimal128, ObjectId, UUID } from 'bson';
import Decimal from 'decimal.js';
import { createMapper, mapOf, unionOf } from 'wireform';
import { describeOnBothEngines, issuesOf } from '../testing/engines.js';
import { modelOf, User } from '../testing/models.js';

const HEX = '65a1b2c3d4e5f60718293a4b';
const DIGITS = '12345678901234567890.000000001';
const GUID = '0b9e8c1a-3f52-4c0e-9d7b-2a6f4e8d1c35';

describeOnBothEngines('bson and decimal.js', (registry) => {
  const serializer = registry();

  for (const [name, value, text] of [
    ['an ObjectId', new ObjectId(HEX), HEX],
    ['a Decimal', new Decimal(DIGITS), DIGITS],
    ['a UUID', new UUID(GUID), GUID],
  ]) {
    it(`write ${name} as its text, declared as a string or not at all`, () => {
      const mapper = serializer.mapper(
        modelOf({
          one: String,
          many: [String],
          any: Object,
          either: unionOf(String, User),
          keys: mapOf(String, Number),
        }),
      );
      const row = { one: value, many: [value], any: value, either: value, keys: new Map([[value, 1]]) };
      const wire = { one: text, many: [text], any: text, either: text, keys: { [text]: 1 } };
      expect(mapper.serialize(row)).toEqual(wire);
      expect(mapper.encode(row)).toBe(JSON.stringify(wire));
      expect(serializer.serialize({ value })).toEqual({ value: text });
    });

    it(`do not write ${name} as a number or a model`, () => {
      expect(
        issuesOf(() => serializer.mapper(modelOf({ a: Number, b: User })).serialize({ a: value, b: value })),
      ).toEqual(['a: invalid_type', 'b: invalid_type']);
    });
  }

  it('never make up a fresh id for a field declared as ObjectId', () => {
    const mapper = serializer.mapper(modelOf({ id: ObjectId }));
    expect(mapper.serialize({ id: new ObjectId(HEX) })).toEqual({ id: HEX });
    expect(issuesOf(() => mapper.deserialize({ id: HEX }))).toEqual(['id: unsupported']);
  });

  it('do not show the internals of a Decimal128, whose toJSON is an object', () => {
    expect(issuesOf(() => serializer.serialize({ price: new Decimal128('1.5') }))).toEqual(['price: unsupported']);
  });

  it('read back through a DataMapper, with bounds and errors', () => {
    const textual = (Class) => createMapper({ serialize: String, deserialize: (text) => new Class(text) });
    const mapper = serializer.mapper(modelOf({ id: textual(ObjectId), price: { type: textual(Decimal), min: 0 } }));
    expect({ ...mapper.deserialize({ id: HEX, price: DIGITS }) }).toEqual({
      id: new ObjectId(HEX),
      price: new Decimal(DIGITS),
    });
    expect(issuesOf(() => mapper.deserialize({ id: 'nope', price: '-1' }))).toEqual([
      'id: callback',
      'price: too_small',
    ]);
  });
});
