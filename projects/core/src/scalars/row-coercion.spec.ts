import { Binary, Decimal128, Long } from 'bson';
import Decimal from 'decimal.js';
import { integer, toJsonSchema } from 'wireform';
import { booleanAs } from 'wireform/dialect';
import { describeOnBothEngines, issuesOf } from '../../test/testing/engines.js';
import { modelOf } from '../../test/testing/models.js';
import { writerOf } from '../../test/testing/serializers.js';

describeOnBothEngines('coerce, when writing', (registry) => {
  const mapperOf = (type) => registry().mapper(modelOf({ v: { type, coerce: true, nullable: true } }));
  const write = (type, ...values) => values.map((v) => mapperOf(type).serialize({ v }).v);

  it('takes values as drivers give them', () => {
    const numbers = [new Decimal('9.5'), '9.50', 3n, Decimal128.fromString('9.50'), Long.fromInt(3), null];
    expect(write(Number, ...numbers)).toEqual([9.5, 9.5, 3, 9.5, 3, null]);
    expect(write(Date, '2024-03-01', null)).toEqual(['2024-03-01T00:00:00.000Z', null]);
    expect(write(Boolean, 1, 0, 1n, null)).toEqual([true, false, true, null]);
    expect(write(BigInt, 5, Long.fromString('9007199254740993'))).toEqual(['5', '9007199254740993']);
    expect(write(String, Decimal128.fromString('9.50'), 5)).toEqual(['9.50', '5']);
    expect(write(booleanAs('Y', 'N'), 1)).toEqual(['Y']);
  });

  it('takes bytes as drivers give them', () => {
    const grown = new Binary();
    grown.put(1);
    expect(write(Uint8Array, Uint8Array.of(1).buffer, new Binary([1]), grown)).toEqual(['AQ==', 'AQ==', 'AQ==']);
  });

  it('does not make a decimal readable, and says what does', () => {
    expect(() => mapperOf(Decimal).deserialize({ v: '9.5' })).toThrowError(/make it a type with createMapper/);
  });

  it('refuses what it would have to round or guess', () => {
    const cases = [
      [Number, 2n ** 53n + 1n],
      [Number, new Decimal('12345678901234567.89')],
      [Number, ''],
      [integer, '1.5'],
      [BigInt, 2 ** 60],
      [Boolean, 2],
      [Date, '2024-03-01 10:00:00'],
      [Date, 0],
      [[String], 'a'],
    ];
    for (const [type, value] of cases) expect(issuesOf(() => write(type, value)).length).toBe(1);
  });

  it('offers the converted value to a serializer that declined the original', () => {
    const yes = Object.assign(
      writerOf([Boolean], () => 'yes'),
      { supportsSerialize: (value) => value === true },
    );
    expect(registry({ yes }).mapper([Boolean], null, { coerce: true }).serialize([1])).toEqual(['yes']);
  });

  it('leaves the schema of what is written alone', () => {
    const schema = toJsonSchema(registry().mapper([Number], null, { coerce: true }));
    expect([schema.type, schema.items]).toEqual(['array', { type: 'number' }]);
  });
});
