import { enumOf, Field, generic, typeParam } from 'wireform';
import { toRow } from 'wireform/convert';
import { describeOnBothEngines, issuesOf } from '../testing/engines.js';
import { instanceOf, modelOf } from '../testing/models.js';

enum Unit {
  Celsius,
  Kelvin,
}

class Reading {
  @Field(String) sensor;
  @Field(Number, { formats: { table: { name: 'temperature' } } }) temp;
}

class Batch {
  @Field(Number, { min: 0, max: 100 }) skip;
  @Field(Number, { min: 1, max: 20 }) take;
  @Field(Date) sentAt;
  @Field([Reading]) readings;
}

const BODY = {
  skip: 0,
  take: '20',
  sentAt: '2023-05-01 09:10:00+08:00',
  station: 'undeclared',
  readings: [
    { sensor: 'a1', temp: '001' },
    { sensor: 'a2', temp: '002' },
  ],
};

describeOnBothEngines('coming from meta-mapper', (registry) => {
  const serializer = registry({}, { formats: { table: { naming: 'snake_case' } } });
  const mapperOf = (type, context) => serializer.mapper(type, null, { coerce: true, ...context });
  const located = ({ issues }) => issues.map(({ path, code }) => `${path.join('.')}: ${code}`);

  it('shapes a loose request into typed values', () => {
    const readings = [1, 2].map((temp) => instanceOf(Reading, { sensor: `a${temp}`, temp }));
    expect(mapperOf(Batch).deserialize(BODY)).toEqual(
      instanceOf(Batch, { skip: 0, take: 20, sentAt: new Date('2023-05-01T01:10Z'), readings }),
    );
  });

  it('goes from property names to wire names and back through a format', () => {
    const batch = mapperOf(Batch).deserialize(BODY);
    const row = serializer.serialize(batch, 'table');
    expect(row).toEqual({
      skip: 0,
      take: 20,
      sent_at: '2023-05-01T01:10:00.000Z',
      readings: [
        { sensor: 'a1', temperature: 1 },
        { sensor: 'a2', temperature: 2 },
      ],
    });
    expect(serializer.deserialize(row, Batch, 'table')).toEqual(batch);
  });

  it('renames keys for a database, while a Date stays a Date', () => {
    const batch = mapperOf(Batch).deserialize(BODY);
    const row = toRow(Batch, batch, { serializer, format: 'table' });
    expect(row.sent_at).toEqual(new Date('2023-05-01T01:10Z'));
    expect(serializer.deserialize(row, Batch, 'table')).toEqual(batch);
  });

  it("reads an enum's member by its name", () => {
    expect(mapperOf(enumOf(Unit)).salvage('Kelvin')).toEqual({ value: Unit.Kelvin, issues: [] });
  });

  it('maps as much as it can, and lists the rest by path', () => {
    const result = mapperOf(Batch).salvage({ ...BODY, take: '21', readings: [{ sensor: 'a1', temp: 'warm' }] });
    expect(located(result)).toEqual(['take: too_big', 'readings.0.temp: invalid_type']);
    expect([result.value.skip, result.value.take, result.value.readings[0].sensor]).toEqual([0, undefined, 'a1']);
  });

  it("keeps an array's length, or not", () => {
    const { salvage } = mapperOf([Number]);
    expect(salvage(['1', 'x', '3']).value).toEqual([1, undefined, 3]);
    expect(salvage(['1', 'x', '3'], { compact: true }).value).toEqual([1, 3]);
  });

  it('validates with a code and a message of its own, or not at all', () => {
    const Even = modelOf({
      count: {
        type: Number,
        validate: { test: (count) => count % 2 === 0, code: 'batch.odd', message: 'Send pairs.' },
      },
    });
    expect(mapperOf(Even).salvage({ count: '3' }).issues).toEqual([
      { code: 'batch.odd', path: ['count'], message: 'Send pairs.' },
    ]);
    expect(mapperOf(Batch, { validate: false }).deserialize({ ...BODY, take: 500 }).take).toBe(500);
  });

  it('reads an enum from an enum or a list', () => {
    const mapper = mapperOf(modelOf({ unit: enumOf(Unit), mode: enumOf(['raw', 'mean']) }));
    expect({ ...mapper.deserialize({ unit: '1', mode: 'raw' }) }).toEqual({ unit: Unit.Kelvin, mode: 'raw' });
    expect(issuesOf(() => mapper.deserialize({ unit: 2, mode: 'max' }))).toEqual([
      'unit: invalid_value',
      'mode: invalid_value',
    ]);
  });

  it('maps the fields of a parent class', () => {
    class Alarm extends Reading {
      @Field(Boolean) muted;
    }
    expect(mapperOf(Alarm).deserialize({ sensor: 7, temp: '90', muted: 'false' })).toEqual(
      instanceOf(Alarm, { sensor: '7', temp: 90, muted: false }),
    );
  });

  it('is given the types of a generic, for a property and for items', () => {
    const Series = modelOf({ start: typeParam('Time'), points: [typeParam('Point')] });
    const series = mapperOf(generic(Series, { Time: Date, Point: Reading })).deserialize({
      start: '1970-01-01',
      points: [BODY.readings[0]],
    });
    expect({ ...series }).toEqual({ start: new Date(0), points: [instanceOf(Reading, { sensor: 'a1', temp: 1 })] });
  });

  it('allows null, a missing key or any original value for each field', () => {
    const mapper = mapperOf(
      modelOf({ low: { type: Number, nullable: true, min: 0 }, high: { type: Number, optional: true }, raw: Object }),
    );
    expect({ ...mapper.deserialize({ low: null, raw: { a: ['001'] } }) }).toEqual({ low: null, raw: { a: ['001'] } });
    expect(located(mapper.salvage({ high: null, raw: null }))).toEqual(['low: missing', 'high: invalid_type']);
  });
});
