import { DateFormat, dateMapper } from 'wireform';
import { describeOnBothEngines, issuesOf } from '../../test/testing/engines.js';
import { modelOf, refusalOf } from '../../test/testing/models.js';
import { useTimeZone } from '../../test/testing/time-zones.js';

for (const [zone, midnight] of [
  ['America/Los_Angeles', '1977-04-02T08:00:00Z'],
  ['UTC', '1977-04-02T00:00:00Z'],
  ['Asia/Kolkata', '1977-04-01T18:30:00Z'],
  ['Pacific/Auckland', '1977-04-01T12:00:00Z'],
]) {
  describe(`dateMapper in ${zone}`, () => {
    const days = dateMapper(DateFormat.Date);
    useTimeZone(zone);

    it('reads a day as local midnight', () => {
      expect(days.deserialize('1977-04-02')).toEqual(new Date(midnight));
    });

    it('writes the local day, from its first moment to its last', () => {
      expect([new Date(1977, 3, 2), new Date(1977, 3, 2, 23, 59, 59, 999)].map(days.serialize)).toEqual([
        '1977-04-02',
        '1977-04-02',
      ]);
    });

    it('gives the same day back, also from before standard time', () => {
      const texts = ['1977-04-02', '2024-03-10', '2024-09-29', '1850-01-01', '0001-01-01', '9999-12-31'];
      expect(texts.map(days.deserialize).map(days.serialize)).toEqual(texts);
    });

    it('reads and writes a time on the local clock', () => {
      const times = dateMapper(DateFormat.Time);
      expect(times.deserialize('07:05:23')).toEqual(new Date(1970, 0, 1, 7, 5, 23));
      expect(times.serialize(new Date(2024, 6, 1, 7, 5, 23))).toBe('07:05:23');
      expect(times.serialize(times.deserialize('23:59:59.05'))).toBe('23:59:59.050');
    });

    it("ignores the local clock with zone: 'utc'", () => {
      const [day, time] = [DateFormat.Date, DateFormat.Time].map((format) => dateMapper(format, { zone: 'utc' }));
      expect([day.deserialize('1970-01-02'), time.deserialize('00:00:01')]).toEqual([new Date(864e5), new Date(1000)]);
      expect([day.serialize(new Date(0)), time.serialize(new Date(0))]).toEqual(['1970-01-01', '00:00:00']);
    });

    it('reads a time without an offset only in a given zone, which an offset beats', () => {
      const read = (text, zone) => dateMapper(DateFormat.DateTime, { zone }).deserialize(text);
      expect(read('1977-04-02 00:00:00', 'local')).toEqual(new Date(midnight));
      expect(read('1970-01-01 00:00:00', 'utc')).toEqual(new Date(0));
      expect(read('1970-01-01T01:00:00+01:00', 'local')).toEqual(new Date(0));
      expect(issuesOf(() => read('1977-04-02T00:00:00'))).toEqual([': invalid_value']);
    });
  });
}

describe('dateMapper where summer time starts at midnight', () => {
  useTimeZone('America/Sao_Paulo');

  it('keeps a day that has no midnight', () => {
    const days = dateMapper(DateFormat.Date);
    expect(days.deserialize('2017-10-15').getHours()).toBe(1);
    expect(days.serialize(days.deserialize('2017-10-15'))).toBe('2017-10-15');
  });
});

describe('dateMapper', () => {
  it('counts whole seconds or milliseconds from 1970, also backwards', () => {
    const [seconds, millis] = [DateFormat.UnixSeconds, DateFormat.UnixMillis].map((format) => dateMapper(format));
    expect([new Date(1999), new Date(-1)].map(seconds.serialize)).toEqual([1, -1]);
    expect([0, -1, 1.001].map(seconds.deserialize)).toEqual([new Date(0), new Date(-1000), new Date(1001)]);
    expect([millis.serialize(new Date(1999)), millis.deserialize(1999)]).toEqual([1999, new Date(1999)]);
  });

  for (const [format, bad] of [
    ['Date', ['2023-02-30', '2024-01-31T12:00:00Z', 0]],
    ['Time', ['24:00:00', '7:05', 0]],
    ['DateTime', ['2023-02-30T12:00:00Z', 0]],
    ['UnixSeconds', ['1', NaN, 1e13]],
    ['UnixMillis', ['1', Infinity, 9e15]],
  ]) {
    it(`guesses nothing for ${format}`, () => {
      const { serialize, deserialize } = dateMapper(DateFormat[format]);
      for (const data of ['', ...bad]) expect(issuesOf(() => deserialize(data))).toHaveSize(1);
      for (const value of [0, '2024-01-31', new Date(NaN)]) expect(issuesOf(() => serialize(value))).toHaveSize(1);
    });
  }

  it('refuses an unknown format or zone', () => {
    expect(refusalOf(() => dateMapper('YYYY'))).toBe('dateMapper needs a DateFormat.');
    expect(refusalOf(() => dateMapper(DateFormat.Date, { zone: 'Europe/Oslo' }))).toBe(
      "dateMapper needs 'local' or 'utc' for its zone.",
    );
  });
});

describeOnBothEngines('dateMapper as a type', (registry) => {
  const Event = modelOf({ at: { type: dateMapper(DateFormat.UnixSeconds), nullable: true } });

  it('lets a nullable field be null, and reports at its path', () => {
    const events = registry().mapper([Event]);
    expect(events.encode(events.decode('[{"at":null},{"at":60}]'))).toBe('[{"at":null},{"at":60}]');
    expect(issuesOf(() => events.deserialize([{ at: '60' }]))).toEqual(['0.at: invalid_type']);
  });

  it('reads seconds from text under coerce', () => {
    expect(registry().deserialize({ at: '60' }, Event, null, { coerce: true }).at).toEqual(new Date(60_000));
  });
});

describe('A day that its zone has skipped', () => {
  useTimeZone('Pacific/Apia');

  it('is refused, and not read as the next', () => {
    const days = dateMapper(DateFormat.Date);
    expect(() => days.deserialize('2011-12-30')).toThrowError(/a date that exists/);
    expect(days.deserialize('2011-12-31').getDate()).toBe(31);
  });
});
