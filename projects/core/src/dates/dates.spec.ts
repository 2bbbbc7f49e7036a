import fc from 'fast-check';
import { describeOnBothEngines, errorOf, issuesOf } from '../../test/testing/engines.js';
import { useTimeZone } from '../../test/testing/time-zones.js';

const SEEDED = { seed: 3339, numRuns: 5000 };

describeOnBothEngines('a Date', (registry) => {
  const dates = registry().mapper(Date);
  const pad = (number, length = 2) => String(number).padStart(length, '0');
  useTimeZone('America/St_Johns');

  for (const [text, iso] of [
    ['2024-02-29', '2024-02-29T00:00:00.000Z'],
    ['2024-01-31 12:00:00Z', '2024-01-31T12:00:00.000Z'],
    ['2024-01-31t12:00:00z', '2024-01-31T12:00:00.000Z'],
    ['2024-01-01T00:30:00+05:45', '2023-12-31T18:45:00.000Z'],
    ['2024-01-31T12:00:00.5-00:00', '2024-01-31T12:00:00.500Z'],
    ['2024-12-31T23:59:59.999999999Z', '2024-12-31T23:59:59.999Z'],
    ['1969-12-31T23:59:59.9999Z', '1969-12-31T23:59:59.999Z'],
    ['0099-01-01', '0099-01-01T00:00:00.000Z'],
  ]) {
    it(`is read from ${text}`, () => {
      expect(dates.deserialize(text).toISOString()).toBe(iso);
    });
  }

  it('is not read from a day or time that does not exist, nor from another spelling', () => {
    // prettier-ignore
    const texts = [
      '2023-02-30', '2023-02-29', '1900-02-29', '2024-00-10', '2024-13-01', '2024-01-00', '2024-01-31T24:00:00Z',
      '2024-01-31T12:60:00Z', '2024-01-31T12:00:61Z', '2024-01-31T12:00:00+24:00', '2024-01-31T12:00:00.Z',
      '+002023-02-30T00:00:00.000Z', '', '2024', '2024-1-1', '20240131', '01/02/2024', 'Jan 31 2024', '2024-01-31\n',
    ];
    expect(texts.filter((text) => dates.salvage(text).issues[0]?.code !== 'invalid_value')).toEqual([]);
  });

  it('is not 1970 for null or 0', () => {
    expect([null, 0].flatMap((data) => issuesOf(() => dates.deserialize(data)))).toEqual([
      ': invalid_type',
      ': invalid_type',
    ]);
  });

  it('says what to do about a time without an offset', () => {
    expect(errorOf(() => dates.deserialize('2024-01-31T12:00:00')).message).toBe(
      "This time has no offset. Add one, or declare dateMapper(DateFormat.DateTime, { zone: 'utc' }).",
    );
  });

  it('is not written from text, even if that is a date', () => {
    expect(issuesOf(() => dates.serialize('2024-01-31'))).toEqual([': invalid_type']);
  });

  it('agrees with toISOString on each day of a 400-year cycle', () => {
    const wrong = [];
    for (let day = 0; day <= 146_097; day++) {
      const date = new Date(day * 864e5 + ((day * 7919) % 864e5));
      const iso = date.toISOString();
      if (dates.serialize(date) !== iso || dates.deserialize(iso).getTime() !== date.getTime()) wrong.push(iso);
    }
    expect(wrong).toEqual([]);
  });

  for (const [range, min, max] of [
    ['the four-digit years', Date.parse('0000-01-01'), Date.parse('9999-12-31T23:59:59.999Z')],
    ['all time', -864e13, 864e13],
  ]) {
    it(`agrees with toISOString over ${range}`, () => {
      const times = [min, max, ...fc.sample(fc.integer({ min, max }), SEEDED)].map((time) => new Date(time));
      expect(times.map(dates.serialize)).toEqual(times.map((date) => date.toISOString()));
      expect(times.map((date) => dates.deserialize(date.toISOString()))).toEqual(times);
    });
  }

  it('agrees with Date.parse on offsets, and refuses just the days that Date rolls over', () => {
    const parts = fc.tuple(...[9999, 11, 30, 23, 59].map((max) => fc.nat({ max })), fc.constantFrom('+', '-'));
    const wrong = fc.sample(parts, SEEDED).filter(([year, month, day, hours, minutes, sign]) => {
      const plain = `${pad(year, 4)}-${pad(month + 1)}-${pad(day + 1)}`;
      const text = `${plain}T06:07:08.09${sign}${pad(hours)}:${pad(minutes)}`;
      const exists = new Date(plain).toISOString().startsWith(plain);
      return dates.salvage(text).value?.getTime() !== (exists ? Date.parse(text) : undefined);
    });
    expect(wrong).toEqual([]);
  });
});
