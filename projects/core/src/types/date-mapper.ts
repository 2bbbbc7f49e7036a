import type { Convert } from '../calls/run.js';
import type { BuiltInMethod } from '../converters/data-mapper.js';
import { formatDate } from '../dates/format.js';
import { epochDay, parseDate, type Zone } from '../dates/parse.js';
import type { DataMapper } from '../declarations/data-mapper.js';
import type { JsonSchema } from '../declarations/json-schema.js';
import { refuse } from '../errors/refuse.js';
import { readDate, timeOf, writeDate } from '../scalars/scalars.js';
import { standalone } from './standalone.js';

/** The ways in which `dateMapper` spells a date. */
export const DateFormat = {
  /** `1977-04-02`, in local time by default. */
  Date: 'Date',
  /** `07:05:23`, with milliseconds if there are any, in local time by default. It reads as that time on 1970-01-01. */
  Time: 'Time',
  /** RFC 3339. With a `zone`, it also reads a time that has no offset. */
  DateTime: 'DateTime',
  /** Whole seconds since 1970. */
  UnixSeconds: 'UnixSeconds',
  /** Milliseconds since 1970. */
  UnixMillis: 'UnixMillis',
} as const;

/** One of the ways to spell a date. */
export type DateFormat = (typeof DateFormat)[keyof typeof DateFormat];

type Spelling = [write: Convert, read: Convert, schema: JsonSchema];

/** A mapper between a `Date` and a count since 1970. */
export function dateMapper(format: 'UnixSeconds' | 'UnixMillis'): DataMapper<Date, number>;
/** A mapper between a `Date` and its text. `zone` says whose clock a text without an offset shows. */
export function dateMapper(format: 'Date' | 'Time' | 'DateTime', options?: { zone?: Zone }): DataMapper<Date, string>;
/** A mapper between a `Date` and any of the ways to spell it. */
export function dateMapper(format: DateFormat, options?: { zone?: Zone }): DataMapper<Date, string | number>;
export function dateMapper(format: DateFormat, { zone }: { zone?: Zone } = {}): DataMapper<Date, string | number> {
  if (!Object.hasOwn(DateFormat, format)) refuse('dateMapper', 'needs a DateFormat.');
  if (zone && zone !== 'local' && zone !== 'utc') refuse('dateMapper', "needs 'local' or 'utc' for its zone.");
  const [write, read, schema] = SPELLINGS[format](zone);
  return { serialize: methodOf(write), deserialize: methodOf(read), schema };
}

function methodOf<Result>(convert: Convert): (value: unknown) => Result {
  const builtIn: BuiltInMethod = { convert, holds: 'date' };
  return Object.assign(standalone<Result>(convert), { '~builtIn': builtIn });
}

const SPELLINGS: Record<DateFormat, (zone: Zone | undefined) => Spelling> = {
  Date: (zone = 'local') => [
    onClock(zone, (iso) => iso.slice(0, 10)),
    fromText('a date that exists, such as 2024-01-31', (text) => (text.length === 10 ? parseDate(text, zone) : NaN)),
    { type: 'string', format: 'date' },
  ],
  Time: (zone = 'local') => [
    onClock(zone, (iso) => iso.slice(11, -1).replace('.000', '')),
    fromText('a time such as 13:45:00', (text) => parseDate(`1970-01-01T${text}`, zone)),
    { type: 'string', pattern: '^\\d\\d:\\d\\d:\\d\\d' },
  ],
  DateTime: (zone) => [
    writeDate,
    (value, run) => readDate(value, run, zone),
    { type: 'string', ...(!zone && { format: 'date-time' }) },
  ],
  UnixSeconds: () => sinceEpoch(1000),
  UnixMillis: () => sinceEpoch(1),
};

/** Writes a part of what the zone's clock shows. */
function onClock(zone: Zone, part: (iso: string) => string): Convert {
  return (value, run) => {
    const time = timeOf(value, run);
    if (time === undefined) return undefined;
    const iso = formatDate(
      zone === 'utc' ? time : localClock(value instanceof Date && value.constructor === Date ? value : new Date(time)),
    );
    return iso.length === 24 ? part(iso) : run.report('invalid_value', 'Expected a year from 0 to 9999.');
  };
}

/** `getTimezoneOffset` would not do: it drops the seconds that offsets had before standard time. */
function localClock(date: Date): number {
  const day = epochDay(date.getFullYear(), date.getMonth() + 1, date.getDate());
  const seconds = (date.getHours() * 60 + date.getMinutes()) * 60 + date.getSeconds();
  return day * 864e5 + seconds * 1000 + date.getMilliseconds();
}

function fromText(expected: string, parse: (text: string) => number): Convert {
  return (value, run) => {
    if (typeof value !== 'string') return run.mismatch(expected, value);
    const time = parse(value);
    return Number.isNaN(time) ? run.report('invalid_value', `Expected ${expected}.`) : new Date(time);
  };
}

function sinceEpoch(unit: number): Spelling {
  return [
    (value, run) => {
      const time = timeOf(value, run);
      return time === undefined ? time : Math.floor(time / unit);
    },
    (value, run) => {
      if (typeof value !== 'number') return run.mismatch('a number', value);
      const date = new Date(Math.round(value * unit));
      return timeOf(date, run) === undefined ? undefined : date;
    },
    { type: 'number' },
  ];
}
