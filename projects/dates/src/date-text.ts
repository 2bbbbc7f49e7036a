import type { TypeDescriptor } from '../../core/src/index.js';
import { refuse, refuseUnknownOptions } from '../../core/src/errors/refuse.js';
import { adviceFor, spelling } from '../../core/src/internal.js';
import { listOf } from '../../core/src/values/lists.js';
import { Zone } from './clock.js';
import { localeFrom } from './locales.js';
import { tokensOf } from './pattern.js';
import { DateReader, type Fault } from './reader.js';
import { DateWriter } from './writer.js';

/** The options of `dateText`. */
export interface DateTextOptions {
  /** The IANA name of the zone whose clock the text shows. The default is `'UTC'`. */
  zone?: string;
  /** The language of months and weekdays: a tag such as `'de'`, or a locale of date-fns. The default is English. */
  locale?: string | { readonly code: string };
}

const EXAMPLE = Date.UTC(2024, 0, 31, 13, 45, 30);

/**
 * A `Date` that the wire spells by a Unicode pattern. Of several patterns all are read, and the first is written.
 *
 * @example
 * ```ts
 * const erpDate = dateText('dd.MM.yyyy HH:mm', { zone: 'Europe/Berlin' });
 * ```
 */
export function dateText(patterns: string | readonly string[], options: DateTextOptions = {}): TypeDescriptor<Date> {
  refuseUnknownOptions('dateText', options, ['zone', 'locale']);
  const all = listOf(patterns);
  if (!all.length) refuse('dateText', "needs a pattern, as in dateText('dd.MM.yyyy').");
  const zone = new Zone(options.zone ?? 'UTC');
  const locale = localeFrom(options.locale);
  const tokens = all.map(tokensOf);
  const readers = tokens.map((each) => new DateReader(each, zone, locale));
  const writer = new DateWriter(tokens[0], zone, locale);

  const example = writer.write(EXAMPLE)!;
  const expected = `a date spelt ${all.join(' or ')}, such as ${example}`;
  const messages: Record<Fault, string> = {
    spelling: `Expected ${expected}.`,
    calendar: `Expected a date that exists, such as ${example}.`,
    weekday: 'The weekday is not that of this date.',
    gap: `This time does not exist in ${zone.name}, whose clocks skipped it.`,
    zone: `This is not what ${zone.name} calls its time on that date. Set zone to the sender's, such as 'America/New_York'.`,
  };

  return spelling<Date>({
    name: 'Date',
    holds: 'date',
    schema: { type: 'string', ...(all.join() === 'yyyy-MM-dd' && { format: 'date' }), examples: [example] },
    read(data, run) {
      if (typeof data !== 'string') return run.mismatch(`text with ${expected}`, data);
      let fault: Fault = 'spelling';
      for (const reader of readers) {
        const time = reader.read(data);
        if (typeof time === 'number') return new Date(time);
        if (fault === 'spelling') fault = time;
      }
      return run.report('invalid_value', messages[fault] + adviceFor('leaf', data, run), { format: all[0] });
    },
    write: (date, run) =>
      writer.write(date.getTime()) ?? run.report('invalid_value', `Expected a year from ${writer.years.join(' to ')}.`),
  });
}
