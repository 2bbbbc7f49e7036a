import { DateFormat, dateMapper, mapOf, nullable, setOf, taggedUnion, tupleOf, unionOf } from 'wireform';
import { toRow } from 'wireform/convert';
import { describeOnBothEngines, issuesOf } from '../../../core/test/testing/engines.js';
import { ADMIN, instanceOf, modelOf, refusalOf, User, userRow } from '../../../core/test/testing/models.js';

const at = new Date(0);
const TEXT = at.toISOString();

describeOnBothEngines('toRow', (registry) => {
  const serializer = registry({}, { formats: { table: { naming: 'snake_case' } } });
  const options = { serializer, format: 'table' };
  const Stop = modelOf({ leftAt: Date });

  it('renames keys and keeps each declared Date, so that the row reads back', () => {
    const Trip = modelOf({
      bookedAt: { type: Date, name: ['times', 'booked'] },
      stops: [Stop],
      holidays: setOf(nullable(Date)),
      byPort: mapOf(String, Date),
      span: tupleOf(Date, String),
      eta: unionOf(Number, Date),
      last: taggedUnion('kind', { stop: Stop }),
    });
    const stop = instanceOf(Stop, { leftAt: at });
    const trip = instanceOf(Trip, {
      bookedAt: at,
      stops: [stop],
      holidays: new Set([at, null]),
      byPort: new Map([['Moss', at]]),
      span: [at, TEXT],
      eta: at,
      last: stop,
    });
    const row = toRow(Trip, trip, options);
    expect(row).toEqual({
      times: { booked: at },
      stops: [{ left_at: at }],
      holidays: [at, null],
      by_port: { Moss: at },
      span: [at, TEXT],
      eta: at,
      last: { kind: 'stop', left_at: at },
    });
    expect(serializer.deserialize(row, Trip, 'table')).toEqual(trip);
  });

  it('leaves text alone, and a date whose spelling or hook the model chose', () => {
    const Log = modelOf({
      line: String,
      spelt: dateMapper(DateFormat.DateTime),
      hooked: { type: Date, afterSerialize: String },
      any: Object,
    });
    expect(toRow(Log, { line: TEXT, spelt: at, hooked: at, any: at }, options)).toEqual({
      line: TEXT,
      spelt: TEXT,
      hooked: TEXT,
      any: TEXT,
    });
  });

  it('writes only the view, and checks types', () => {
    expect(toRow(User, userRow())).toEqual({ name: 'Ada' });
    expect(toRow(User, userRow(), { context: ADMIN })).toEqual({ name: 'Ada', email: 'ada@example.com' });
    expect(issuesOf(() => toRow(Stop, { leftAt: 7 }, options))).toHaveSize(1);
    expect(refusalOf(() => toRow(User, userRow(), ADMIN))).toContain('groups');
  });
});
