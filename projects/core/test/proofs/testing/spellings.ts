// The leaves that spell or check a scalar in a way of their own. Each wire form is stated a second time, by `Intl` where
// it can be, so that the properties do not ask the code under test.
import fc from 'fast-check';
import { checked, email, enumOf, integer, isoDate, trimmed, uri, uuid } from 'wireform';
import { dateText } from 'wireform/dates';
import { bareNumber, booleanAs, dotNetDate, enumAs, listText, nullAs, numberText } from 'wireform/dialect';

const HOUR = 36e5;

/** Dates from one year up to another, in steps of `unit` milliseconds. */
const datesIn = (from: number, to: number, unit: number) =>
  fc.integer({ min: Date.UTC(from, 0) / unit, max: Date.UTC(to, 0) / unit - 1 }).map((steps) => new Date(steps * unit));

const amounts = () => fc.integer({ min: -1e11, max: 1e11 }).map((cents) => cents / 100);
const dayOf = (date: Date) => date.toISOString().slice(0, 10);

const dollars = new Intl.NumberFormat('en-US', { style: 'currency', currency: 'USD', currencySign: 'accounting' });
const german = new Intl.NumberFormat('de-DE', { minimumFractionDigits: 2 });
const berlin = new Intl.DateTimeFormat('de-DE', { timeZone: 'Europe/Berlin', dateStyle: 'medium', timeStyle: 'short' });
const inBerlin = (date: Date | number) => berlin.format(date).replace(',', '');

export const asDotNet = (date: Date) => `/Date(${+date})/`;

export const SPELLINGS = {
  yesNo: { type: booleanAs('Y', 'N'), values: () => fc.boolean(), wire: (value) => (value ? 'Y' : 'N') },
  bit: { type: booleanAs(1, 0), values: () => fc.boolean(), wire: Number },
  status: {
    type: enumAs({ O: 'open', C: 'closed' }),
    values: () => fc.constantFrom('open', 'closed'),
    wire: (value) => value[0].toUpperCase(),
  },
  rank: {
    type: enumAs(new Map([[0, 'low'] as const, [1, 'high'] as const])),
    values: () => fc.constantFrom('low', 'high'),
    wire: (value) => Number(value === 'high'),
  },
  dollars: {
    type: numberText({ prefix: '$', group: ',', scale: 2, negative: 'parentheses' }),
    values: amounts,
    wire: (value) => dollars.format(value),
  },
  euros: {
    type: numberText({ decimal: ',', group: '.', scale: 2, suffix: ' €' }),
    values: amounts,
    wire: (value) => `${german.format(value)} €`,
    rules: { min: -1e9, max: 1e9 },
  },
  bareInteger: { type: bareNumber(BigInt), values: () => fc.maxSafeInteger().map(BigInt), wire: Number },
  bareDigits: { type: bareNumber(String), values: () => amounts().map(String), wire: Number },
  dotNet: { type: dotNetDate, values: () => datesIn(1, 9999, 1), wire: asDotNet },
  berlinTime: {
    type: dateText('dd.MM.yyyy HH:mm', { zone: 'Europe/Berlin' }),
    // Of a repeated hour, the text means the first.
    values: () => datesIn(1980, 2100, 6e4).filter((date) => inBerlin(date) !== inBerlin(+date - HOUR)),
    wire: inBerlin,
  },
  mailTime: {
    type: dateText('EEE, dd MMM yyyy HH:mm:ss xx'),
    values: () => datesIn(1900, 2200, 1000),
    wire: (date) => date.toUTCString().replace('GMT', '+0000'),
  },
  dayOrZeros: {
    type: nullAs(dateText('yyMMdd'), '000000', ''),
    values: () => fc.option(datesIn(1969, 2069, 24 * HOUR), { freq: 3 }),
    wire: (date) => (date ? dayOf(date).slice(2).replaceAll('-', '') : '000000'),
    nullMarker: '000000',
  },
  ids: {
    type: listText(integer, ';'),
    values: () => fc.array(fc.nat(), { maxLength: 3 }),
    wire: (ids) => ids.join(';'),
  },
  email: { type: email, values: () => fc.emailAddress({ size: 'xsmall' }) },
  uuid: { type: uuid, values: () => fc.uuid() },
  uri: { type: uri, values: () => fc.webUrl({ size: 'xsmall' }) },
  isoDate: { type: isoDate, values: () => datesIn(1000, 9999, 24 * HOUR).map(dayOf) },
  stars: {
    type: checked(integer, { min: 1, max: 5, validate: (stars) => stars !== 3, message: 'Take a side.' }),
    values: () => fc.constantFrom(1, 2, 4, 5),
  },
  word: { type: trimmed(String), values: () => fc.stringMatching(/^[a-z]( ?[a-z]){0,2}$/), rules: { max: 5 } },
  colour: {
    type: enumOf(['red', 'green', 'unknown'], { name: 'Colour', fallback: 'unknown' }),
    values: () => fc.constantFrom('red', 'green', 'unknown'),
  },
};
