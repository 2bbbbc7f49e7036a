import type { Locale } from 'date-fns';
import { enUS } from 'date-fns/locale/en-US';
import { refuse } from '../../core/src/errors/refuse.js';

/** A locale of date-fns. For a language tag, it is made from the names that the platform has for that language. */
export function localeFrom(locale: string | object = enUS): Locale {
  if (typeof locale !== 'string' && 'localize' in locale) return locale as Locale;
  if (typeof locale !== 'string' || !isSupported(locale)) {
    refuse('dateText', "needs a language tag such as 'de', or a locale of date-fns, for its locale.");
  }
  const names = new Map<string, string>();
  const nameOf = (part: string, options: Intl.DateTimeFormatOptions, time: number): string => {
    const key = JSON.stringify([options, time]);
    if (!names.has(key)) {
      const format = new Intl.DateTimeFormat(locale, {
        ...options,
        timeZone: 'UTC',
        calendar: 'gregory',
        numberingSystem: 'latn',
      });
      names.set(key, format.formatToParts(time).find(({ type }) => type === part)!.value);
    }
    return names.get(key)!;
  };
  const lengthOf = (options?: { width?: string }): 'long' | 'short' => (options?.width === 'wide' ? 'long' : 'short');
  const localize: Locale['localize'] = {
    ...enUS.localize,
    // Some languages decline a month's name after a day.
    month: (month, options) =>
      nameOf(
        'month',
        { month: lengthOf(options), day: options?.context === 'standalone' ? undefined : 'numeric' },
        Date.UTC(2001, month),
      ),
    day: (weekday, options) => nameOf('weekday', { weekday: lengthOf(options) }, Date.UTC(2001, 0, 7 + weekday)),
    dayPeriod: (period) =>
      nameOf('dayPeriod', { hour: 'numeric', hour12: true }, Date.UTC(2001, 0, 1, period === 'am' ? 9 : 15)),
  };
  return { ...enUS, code: locale, localize };
}

/** For a tag that it does not know, `Intl` would use the machine's language. */
function isSupported(tag: string): boolean {
  try {
    return Intl.DateTimeFormat.supportedLocalesOf(tag).length > 0;
  } catch {
    return false;
  }
}
