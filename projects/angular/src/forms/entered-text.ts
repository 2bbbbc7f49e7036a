import { SerializationError, type Mapper } from '../../../core/src/index.js';
import { parseDate } from '../../../core/src/dates/parse.js';

const DAY = /^\d{4}-\d\d-\d\d$/;
const HALF_A_DAY = 43_200_000;

/** A midnight in UTC, which any clock to the west shows as the 27th. */
const THE_28TH = /* @__PURE__ */ Date.UTC(2001, 10, 28);

/**
 * The program's value for what a control holds. An input has only text, which may be the type's own spelling, a
 * browser's of a date, or plain digits. It throws if the entry is none of these.
 */
export function valueOfEntry(entry: unknown, exact: Mapper<unknown>, coercing: Mapper<unknown>): unknown {
  if (writtenOf(entry, exact) !== undefined) return entry;
  if (typeof entry === 'string') {
    const spelt = coercing.tryDeserialize(entry);
    const value = spelt.isOk() ? spelt.value : dateOf(entry, exact);
    if (value !== undefined) return value;
  }
  return exact.deserialize(coercing.serialize(entry));
}

/** What `<input type="date">` or `datetime-local` means, if the type takes a date. */
function dateOf(text: string, mapper: Mapper<unknown>): Date | undefined {
  const isDay = DAY.test(text);
  const time = parseDate(text, isDay ? 'utc' : 'local');
  const probe = Number.isNaN(time) ? undefined : writtenOf(new Date(THE_28TH), mapper);
  if (probe === undefined) return undefined;
  // A type whose zone is west of UTC would write midnight as the day before.
  const isWest = typeof probe === 'string' && probe.includes('27');
  return new Date(isDay && isWest ? time + HALF_A_DAY : time);
}

function writtenOf(value: unknown, mapper: Mapper<unknown>): unknown {
  try {
    return mapper.serialize(value);
  } catch (error) {
    if (error instanceof SerializationError) return undefined;
    throw error;
  }
}
