// What a zone's clock shows is kept as the epoch milliseconds at which the clock in UTC shows the same.
import { tzName, tzOffset } from '@date-fns/tz';
import { refuse } from '../../core/src/errors/refuse.js';

export const MINUTE = 60_000;
export const DAY = 86_400_000;

export class Zone {
  readonly isUtc: boolean;

  constructor(readonly name: string) {
    try {
      this.isUtc = new Intl.DateTimeFormat('en-US', { timeZone: name ?? '' }).resolvedOptions().timeZone === 'UTC';
    } catch {
      refuse('dateText', "needs an IANA name for its zone, such as 'Europe/Berlin'.");
    }
  }

  /** How many milliseconds the clock is ahead of UTC at an instant. */
  offsetAt(time: number): number {
    if (this.isUtc) return 0;
    const minutes = tzOffset(this.name, new Date(time));
    // tzOffset loses the sign of an offset under an hour, such as Monrovia's until 1972.
    const isUnsigned = minutes > 0 && minutes < 60 && this.nameAt(time).includes('-');
    return Math.round((isUnsigned ? -minutes : minutes) * MINUTE);
  }

  /** Such as `EST`, or `GMT+1` where English has no abbreviation. */
  nameAt(time: number): string {
    return this.isUtc ? 'GMT' : tzName(this.name, new Date(time), 'short');
  }

  /** The instants at which the clock shows a time, in order: none in a gap, and two in a repeated hour. */
  instantsOf(clock: number): number[] {
    const [before, after] = [this.offsetAt(clock - DAY), this.offsetAt(clock + DAY)];
    if (before === after) return [clock - before];
    return [before, after].filter((offset) => this.offsetAt(clock - offset) === offset).map((offset) => clock - offset);
  }

  /** The first instant of a day, which need not have a midnight. A day may be skipped altogether. */
  startOf(midnight: number): number | undefined {
    const [first = midnight - this.offsetAt(midnight - DAY)] = this.instantsOf(midnight);
    return first + this.offsetAt(first) < midnight + DAY ? first : undefined;
  }
}

/** A date whose local time is what some zone's clock shows, so that date-fns never sees the machine's zone. */
export class ClockDate extends Date {
  constructor(
    clock: number | string | Date,
    private readonly offset = 0,
  ) {
    super(clock);
  }

  override getTimezoneOffset(): number {
    return -this.offset / MINUTE;
  }
}

for (const part of ['FullYear', 'Month', 'Date', 'Day', 'Hours', 'Minutes', 'Seconds', 'Milliseconds'] as const) {
  Object.defineProperty(
    ClockDate.prototype,
    `get${part}`,
    Object.getOwnPropertyDescriptor(Date.prototype, `getUTC${part}`)!,
  );
}
