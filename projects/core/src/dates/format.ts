const YEAR_1 = -62135596800000;
const YEAR_10000 = 253402300800000;

/** The character code of the digit that `unit` stands for in `number`. */
function digit(number: number, unit: number): number {
  return 48 + (((number / unit) | 0) % 10);
}

/** What `toISOString` gives for these epoch milliseconds, several times faster, and as one flat string. */
export function formatDate(time: number): string {
  if (time < YEAR_1 || time >= YEAR_10000) return new Date(time).toISOString();
  const days = Math.floor(time / 864e5);
  const ms = (time - days * 864e5) | 0;

  // The Gregorian calendar repeats every 146,097 days. Years start in March here, so that a leap day ends its year.
  const quarterDays = 4 * (days + 719468) + 3;
  const century = (quarterDays / 146097) | 0;
  const ofCentury = (quarterDays % 146097) | 3;
  const dayOfYear = (ofCentury % 1461) >> 2;
  const sinceMarch = ((5 * dayOfYear + 2) / 153) | 0;
  const day = dayOfYear - (((153 * sinceMarch + 2) / 5) | 0) + 1;
  const month = sinceMarch < 10 ? sinceMarch + 3 : sinceMarch - 9;
  const year = century * 100 + ((ofCentury / 1461) | 0) + (month < 3 ? 1 : 0);
  const hour = (ms / 36e5) | 0;
  const minute = ((ms / 6e4) | 0) % 60;
  const second = ((ms / 1e3) | 0) % 60;

  // prettier-ignore
  return String.fromCharCode(
    digit(year, 1000), digit(year, 100), digit(year, 10), digit(year, 1), 45,
    digit(month, 10), digit(month, 1), 45,
    digit(day, 10), digit(day, 1), 84,
    digit(hour, 10), digit(hour, 1), 58,
    digit(minute, 10), digit(minute, 1), 58,
    digit(second, 10), digit(second, 1), 46,
    digit(ms, 100), digit(ms, 10), digit(ms, 1), 90,
  );
}
