import type { Locale } from 'date-fns';
import { format } from 'date-fns/format';
import { ClockDate, DAY, MINUTE, type Zone } from './clock.js';
import type { Token } from './pattern.js';

/** The tokens to which date-fns gives another meaning than Unicode does, or none. */
const SYNONYMS: Record<string, string> = { uu: 'yy', aaa: 'a', Z: 'xx', ZZ: 'xx', ZZZ: 'xx' };

/** What date-fns writes for a pattern of its own at a clock's time. */
export function formatClock(clock: number, pattern: string, locale: Locale, offset = 0): string {
  return format(clock, pattern, { locale, in: (value) => new ClockDate(value, offset) });
}

export class DateWriter {
  /** The least and the greatest year that the pattern reads back. */
  readonly years: readonly [number, number];
  readonly #hasOffset: boolean;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly zone: Zone,
    private readonly locale: Locale,
  ) {
    const year = tokens.find(({ unit }) => unit === 'year');
    this.years = !year ? [-Infinity, Infinity] : year.text.length === 2 ? [1969, 2068] : [1, 9999];
    this.#hasOffset = tokens.some(({ unit, text }) => unit === 'zone' && text[0] !== 'z');
  }

  /** The text of an instant, unless its year is out of range. */
  write(time: number): string | undefined {
    const exact = this.zone.offsetAt(time);
    // Before standard time, offsets had seconds, for which a pattern has no place.
    const offset = this.#hasOffset ? Math.round(exact / MINUTE) * MINUTE : exact;
    const clock = time + offset;
    const year = new Date(clock).getUTCFullYear();
    if (!(year >= this.years[0] && year <= this.years[1])) return undefined;
    return this.tokens.map((token) => this.#textOf(token, time, offset)).join('');
  }

  /** date-fns writes a token, except where it would ask the machine's zone or round through a float. */
  #textOf({ text, unit }: Token, time: number, offset: number): string {
    if (!unit) return text;
    const clock = time + offset;
    if (unit === 'fraction') {
      return formatClock(clock, 'SSS', this.locale).padEnd(text.length, '0').slice(0, text.length);
    }
    if (unit === 'dayOfYear') {
      const days = Math.floor(clock / DAY) - Math.floor(new Date(clock).setUTCMonth(0, 1) / DAY);
      return String(days + 1).padStart(3, '0');
    }
    if (text[0] === 'z') return this.zone.nameAt(time);
    return formatClock(clock, SYNONYMS[text] ?? text, this.locale, offset);
  }
}
