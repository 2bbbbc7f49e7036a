/** Whose clock a time without an offset was read from. */
export type Zone = 'local' | 'utc';

/** RFC 3339, and the ways in which ISO 8601 shortens it: without seconds, or with an offset of `+0100` or `+01`. */
export const ISO_DATE = /^\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d(?::?\d\d)?)?)?$/i;
const DAYS_IN_MONTH = [0, 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

function twoDigits(text: string, at: number): number {
  return text.charCodeAt(at) * 10 + text.charCodeAt(at + 1) - 528;
}

/** Days since 1970, counted in years that start in March so that a leap day ends its year. */
export function epochDay(year: number, month: number, day: number): number {
  // One whole 400-year cycle is added, which keeps January of the year 0 positive.
  const y = year + (month > 2 ? 400 : 399);
  const dayOfYear = (((153 * (month > 2 ? month - 3 : month + 9) + 2) / 5) | 0) + day;
  return y * 365 + (y >> 2) - ((y / 100) | 0) + ((y / 400) | 0) + dayOfYear - 865566;
}

/** `toISOString` gives years outside 0000–9999 a sign and six digits. Just that spelling reads back. */
function parseExpandedYear(text: string): number {
  return /^[+-]\d{6}-/.test(text) && new Date(text).toJSON() === text ? Date.parse(text) : NaN;
}

/** `new Date` takes a year below 100 for one of the 1900s, so those go by their text. */
function fromLocalClock(year: number, month: number, day: number, clock: number): number {
  if (year < 100) return Date.parse(new Date(clock).toISOString().slice(0, -1));
  const sinceMidnight = clock - epochDay(year, month, day) * 864e5;
  const date = new Date(year, month - 1, day, 0, 0, 0, sinceMidnight);
  // A zone that crossed the date line has skipped a day.
  return sinceMidnight || date.getDate() === day ? date.getTime() : NaN;
}

/**
 * The epoch milliseconds of an ISO 8601 time or a plain date, or `NaN`. `new Date(text)` is slower, and it reads
 * 30 February as 2 March.
 */
export function parseDate(text: string, zone?: Zone): number {
  if (!ISO_DATE.test(text)) return parseExpandedYear(text);
  const year = twoDigits(text, 0) * 100 + twoDigits(text, 2);
  const month = twoDigits(text, 5);
  const day = twoDigits(text, 8);
  const isLeapDay = month === 2 && day === 29 && year % (year % 100 ? 4 : 400) === 0;
  if (month > 12 || day < 1 || (day > DAYS_IN_MONTH[month] && !isLeapDay)) return NaN;
  let clock = epochDay(year, month, day) * 864e5;

  if (text.length > 10) {
    const hour = twoDigits(text, 11);
    const minute = twoDigits(text, 14);
    const hasSeconds = text[16] === ':';
    const second = hasSeconds ? twoDigits(text, 17) : 0;
    if (hour > 23 || minute > 59 || second > 59) return NaN;
    clock += hour * 36e5 + minute * 6e4 + second * 1e3;

    let at = hasSeconds ? 19 : 16;
    if (text[at] === '.') {
      for (let unit = 100; ++at < text.length; unit = (unit / 10) | 0) {
        const digit = text.charCodeAt(at) - 48;
        if (digit < 0 || digit > 9) break;
        clock += digit * unit;
      }
    }
    if (at === text.length - 1) return clock;
    if (at < text.length) {
      const hours = twoDigits(text, at + 1);
      const minutes = text.length > at + 3 ? twoDigits(text, text.length - 2) : 0;
      return hours > 23 || minutes > 59 ? NaN : clock - (hours * 60 + minutes) * (text[at] === '+' ? 6e4 : -6e4);
    }
    if (!zone) return NaN;
  }
  return zone === 'local' ? fromLocalClock(year, month, day, clock) : clock;
}
