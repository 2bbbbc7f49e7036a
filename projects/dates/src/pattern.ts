// The part of Unicode's date patterns (UTS 35) that says a date exactly, and the usual mistakes in writing one.
import { refuse } from '../../core/src/errors/refuse.js';

export type Unit =
  'year' | 'month' | 'day' | 'dayOfYear' | 'weekday' | 'period' | 'hour' | 'minute' | 'second' | 'fraction' | 'zone';

/** A run of one letter, such as `yyyy`, or else text that stands for itself. */
export interface Token {
  readonly text: string;
  readonly unit?: Unit;
}

const UNITS: Record<string, readonly [unit: Unit, longest: number]> = {
  y: ['year', 4],
  u: ['year', 4],
  M: ['month', 4],
  L: ['month', 4],
  d: ['day', 2],
  D: ['dayOfYear', 3],
  E: ['weekday', 4],
  a: ['period', 3],
  H: ['hour', 2],
  h: ['hour', 2],
  m: ['minute', 2],
  s: ['second', 2],
  S: ['fraction', 9],
  x: ['zone', 3],
  X: ['zone', 3],
  Z: ['zone', 3],
  z: ['zone', 3],
};

const MISTAKES: readonly (readonly [token: RegExp, problem: string])[] = [
  [/^Y+$/, 'is the year of a numbered week. Write yyyy'],
  [/^DD?$/, 'is the day of the year. Write dd, or DDD if that is meant'],
  [/^yyy$/, 'is no usual year. Write yyyy'],
  [/^ddd+$/, 'is no day. For the name of a weekday, write EEE'],
  [/^(?:A+|tt)$/, 'is not AM or PM. Write a'],
  [/^[fF]+$/, 'is no fraction of a second. Write SSS'],
];

/** What a unit cannot do without. */
const NEEDS: readonly (readonly [unit: Unit, other: Unit, advice: string])[] = [
  ['minute', 'hour', 'mm is minutes, but there are no hours. For the month, write MM'],
  ['second', 'minute', 'there are seconds, but no minutes. Write mm'],
  ['fraction', 'second', 'SS is a fraction of a second. For seconds, write ss'],
  ['day', 'month', 'there is a day, but no month. Write MM'],
  ['period', 'hour', 'there is AM or PM, but no hour. Write hh'],
  ['weekday', 'year', 'a weekday needs the whole date'],
];

const TOKEN = /([a-zA-Z])\1*|''|'(?:[^']|'')*'|[^a-zA-Z']+|'/g;

export function tokensOf(pattern: string): Token[] {
  const fault = (problem: string): never => refuse(`The date pattern "${pattern}"`, `cannot be used: ${problem}.`);
  if (typeof pattern !== 'string')
    refuse('dateText', "needs a pattern or a list of them, as in dateText('dd.MM.yyyy').");

  const tokens = [...pattern.matchAll(TOKEN)].map(([text, letter]): Token => {
    if (text === "'") fault('a quotation is not closed');
    if (!letter) return { text: text === "''" ? "'" : text.replace(/^'|'$/g, '').replaceAll("''", "'") };
    const mistake = MISTAKES.find(([token]) => token.test(text));
    if (mistake) fault(`${text} ${mistake[1]}`);
    const [unit, longest = 0] = UNITS[letter] ?? [];
    if (text.length > longest)
      fault(`${text} is not known. To have letters stand for themselves, quote them, as in 'T'`);
    return { text, unit };
  });
  const problem = contradictionIn(tokens.filter((token) => token.unit));
  return problem ? fault(problem) : tokens;
}

function contradictionIn(fields: readonly Token[]): string | undefined {
  const find = (unit: Unit): Token | undefined => fields.find((field) => field.unit === unit);
  const twice = fields.find((field) => field !== find(field.unit!));
  if (twice) return `it has the ${twice.unit} twice. MM is the month, and mm is minutes`;
  if (!find('year') && !find('month') && !find('hour')) return 'it has no year, month or hour';
  const lack = NEEDS.find(([unit, other]) => find(unit) && !find(other));
  if (lack) return lack[2];
  if (find('dayOfYear') && (find('month') || !find('year')))
    return 'DDD is the day of the year, and goes with a year alone';
  if (find('hour') && find('month') && !find('day'))
    return 'MM is the month, but there is no day. For minutes, write mm';
  const isTwelveHour = find('hour')?.text[0] === 'h';
  if (isTwelveHour && !find('period')) return 'hh counts to 12, and needs a for AM or PM. To count to 23, write HH';
  return !isTwelveHour && find('period') ? 'HH counts to 23, and takes no AM or PM. Write hh' : undefined;
}
