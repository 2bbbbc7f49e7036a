// date-fns's own `parse` is lenient: it takes one digit for two and "J" for January, and a wrong weekday moves the date.
// So text is matched here, against the very names that date-fns writes.
import type { Locale } from 'date-fns';
import { DAY, MINUTE, type Zone } from './clock.js';
import type { Token, Unit } from './pattern.js';
import { formatClock } from './writer.js';

/** Why text was not read. */
export type Fault = 'spelling' | 'calendar' | 'weekday' | 'gap' | 'zone';

interface Field {
  readonly unit: Unit;
  /** The source of an expression for its text. */
  readonly source: string;
  valueOf(text: string): number;
}

const SPACE = /\s/g;
const ANY_SPACE = '[ \\u00a0\\u2009\\u202f]';
const OFFSETS = ['[+-]\\d\\d(?:\\d\\d)?', '[+-]\\d{4}', '[+-]\\d\\d:\\d\\d'];

export class DateReader {
  readonly #fields: readonly Field[];
  readonly #matcher: RegExp;

  constructor(
    tokens: readonly Token[],
    private readonly zone: Zone,
    locale: Locale,
  ) {
    const parts = tokens.map((token) => (token.unit ? fieldOf(token.text, token.unit, locale) : token.text));
    const sources = parts.map((part) => (typeof part === 'string' ? literally(part) : `(${part.source})`));
    this.#fields = parts.filter((part) => typeof part !== 'string');
    this.#matcher = new RegExp(`^${sources.join('')}$`, 'i');
  }

  /** The epoch milliseconds that text spells. */
  read(text: string): number | Fault {
    const match = this.#matcher.exec(text);
    if (!match) return 'spelling';
    const values: Partial<Record<Unit, number>> = {};
    let zoneText: string | undefined;
    for (const [index, field] of this.#fields.entries()) {
      values[field.unit] = field.valueOf(match[index + 1]);
      if (field.unit === 'zone') zoneText = match[index + 1];
    }
    const midnight = midnightOf(values);
    const { period = 0, hour = 0, minute = 0, second = 0, fraction = 0, weekday, zone: offset } = values;
    if (Number.isNaN(midnight) || !(hour < 24 && minute < 60 && second < 60)) return 'calendar';
    if (weekday !== undefined && weekday !== new Date(midnight).getUTCDay()) return 'weekday';

    const clock = midnight + ((period * 12 + hour) * 60 + minute) * MINUTE + second * 1000 + fraction;
    if (offset === undefined)
      return (values.hour === undefined ? this.zone.startOf(clock) : this.zone.instantsOf(clock)[0]) ?? 'gap';
    if (!Number.isNaN(offset)) return clock - offset;
    if (!/^[a-z]+$/i.test(zoneText!)) return 'spelling';
    // An abbreviation means different things around the world, so only the declared zone's own are read.
    return this.zone.instantsOf(clock).find((time) => this.zone.nameAt(time) === zoneText) ?? 'zone';
  }
}

function midnightOf({ year = 1970, month = 1, day = 1, dayOfYear }: Partial<Record<Unit, number>>): number {
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, dayOfYear ?? day);
  const exists =
    year > 0 && date.getUTCFullYear() === year && (dayOfYear !== undefined || date.getUTCMonth() === month - 1);
  return exists ? date.getTime() : NaN;
}

function fieldOf(token: string, unit: Unit, locale: Locale): Field {
  const { length } = token;
  const named = (first: number, clocks: number[]): Field =>
    namedField(
      unit,
      first,
      clocks.map((clock) => formatClock(clock, unit === 'period' ? 'a' : token, locale)),
      unit !== 'period' && length < 4,
    );
  const digits = (valueOf: Field['valueOf'] = Number): Field => {
    const count = length > 1 || unit === 'fraction' ? length : unit === 'year' ? '1,4' : '1,2';
    return { unit, source: `\\d{${count}}`, valueOf };
  };
  switch (unit) {
    case 'year':
      return digits(length === 2 ? (text) => Number(text) + (Number(text) < 69 ? 2000 : 1900) : Number);
    case 'month':
      return length < 3
        ? digits()
        : named(
            1,
            Array.from({ length: 12 }, (_, month) => Date.UTC(2001, month)),
          );
    case 'weekday':
      return named(
        0,
        Array.from({ length: 7 }, (_, weekday) => Date.UTC(2001, 0, 7 + weekday)),
      );
    case 'period':
      return named(0, [DAY / 4, (DAY * 3) / 4]);
    case 'hour':
      return digits(
        token[0] === 'h' ? (text) => (Number(text) >= 1 && Number(text) <= 12 ? Number(text) % 12 : NaN) : Number,
      );
    case 'fraction':
      return digits((text) => Number(text.padEnd(3, '0').slice(0, 3)));
    case 'zone':
      return { unit, source: zoneSourceOf(token), valueOf: offsetOf };
    default:
      return digits();
  }
}

function namedField(unit: Unit, first: number, names: readonly string[], isShort: boolean): Field {
  const keyOf = (name: string): string => name.toUpperCase().replace(SPACE, ' ');
  const spellings = names.map((name) => (isShort ? [name, ...clippingsOf(name, names)] : [name]));
  const values = new Map(spellings.flatMap((all, index) => all.map((name) => [keyOf(name), first + index] as const)));
  const source = [...new Set(spellings.flat())].map(literally).join('|');
  return { unit, source, valueOf: (text) => values.get(keyOf(text)) ?? NaN };
}

/** Systems shorten names in their own ways: `Sept.` is also `Sept` and `Sep`, unless another name starts like that. */
function clippingsOf(name: string, names: readonly string[]): string[] {
  const clippings = [name.replace(/\.$/, ''), ...(/^\p{L}{3}(?!\p{M})/u.exec(name) ?? [])];
  return clippings.filter((start) => names.every((other) => other === name || !other.startsWith(start)));
}

function zoneSourceOf(token: string): string {
  if (token[0] === 'z') return '(?:GMT|UTC)[+-]\\d\\d?(?::\\d\\d){0,2}|[+-]\\d{4}|[A-Z]{1,5}';
  const offset = OFFSETS[token[0] === 'Z' ? 1 : token.length - 1];
  return token[0] === 'X' ? `Z|${offset}` : offset;
}

/** The milliseconds by which a zone's text is ahead of UTC, or `NaN` if it does not say so itself. */
function offsetOf(text: string): number {
  if (/^(?:Z|UTC?|GMT)$/i.test(text)) return 0;
  const [, sign, hours, minutes = '0', seconds = '0'] = /([+-])(\d\d?):?(\d\d)?:?(\d\d)?$/.exec(text) ?? [];
  if (!(Number(hours) < 24 && Number(minutes) < 60)) return NaN;
  return ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * (sign === '-' ? -1000 : 1000);
}

/** An expression for just this text, in which any space stands for a space. */
function literally(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&').replace(/[ \u00a0\u2009\u202f]/g, ANY_SPACE);
}
