// Legacy formats, by declaration.
import { tz } from '@date-fns/tz';
import { format, parse } from 'date-fns';
import { DateFormat, dateMapper } from 'wireform';
import { dateText } from 'wireform/dates';
import { bareNumber, booleanAs, dotNetDate, enumAs, listText, nullAs, numberText } from 'wireform/dialect';
import { array, boolean, copyOfJson, fail, number, string, validDate } from '../by-hand.js';
import { jobsFor, modelWith, rowsWith } from '../rows.js';
import { oneField } from './types.js';

const AMOUNT = /^-?\d+,\d\d$/;
const DOT_NET = /^\/Date\((-?\d+)\)\/$/;
const BERLIN = { in: tz('Europe/Berlin') };

/** A row with two flags as 0 and 1, and a time in seconds. */
export const LEGACY_ROW = {
  size: 5,
  fields: { locked: Boolean, trial: Boolean, seen: Date },
  wire: (index) => ({ locked: index % 2, trial: 0, seen: 1.7e9 + index }),
  read: {
    locked: ({ locked }) => locked === 1 || (locked === 0 ? false : fail()),
    trial: ({ trial }) => trial === 1 || (trial === 0 ? false : fail()),
    seen: ({ seen }) => validDate(new Date(number(seen) * 1000)),
  },
  write: {
    locked: (row) => (boolean(row.locked) ? 1 : 0),
    trial: (row) => (boolean(row.trial) ? 1 : 0),
    seen: (row) => Math.floor(validDate(row.seen).getTime() / 1000),
  },
  format: 'legacy',
};

export const scenarios = {
  "a format's types": () =>
    rowsWith({
      ...LEGACY_ROW,
      formats: { legacy: { types: { boolean: booleanAs(1, 0), Date: dateMapper(DateFormat.UnixSeconds) } } },
    }),

  "nulls: 'omit'": () =>
    rowsWith({
      fields: { note: { type: String, nullable: true } },
      wire: (index) => (index % 2 ? { note: 'Call back' } : {}),
      read: { note: ({ note = null }) => (note === null ? note : string(note)) },
      write: { note: ({ note }) => (note === null ? undefined : string(note)) },
      format: 'sparse',
      formats: { sparse: { nulls: 'omit' } },
    }),

  keepUnknown: () => {
    const model = modelWith({ wire: (index) => ({ team: 'blue', seat: index }) });
    const originals = new WeakMap();
    const read = (data) => {
      const row = model.read(data);
      originals.set(row, copyOfJson(data));
      return row;
    };
    const write = (row) => ({ ...originals.get(row), ...model.write(row) });
    return jobsFor(
      { ...model, readAll: (rows) => array(rows).map(read), writeAll: (rows) => array(rows).map(write) },
      { format: 'partner', formats: { partner: { keepUnknown: true } } },
    );
  },

  enumAs: () =>
    oneField(
      enumAs({ O: 'open', C: 'closed' }),
      (index) => (index % 2 ? 'O' : 'C'),
      (code) => (code === 'O' ? 'open' : code === 'C' ? 'closed' : fail()),
      (state) => (state === 'open' ? 'O' : state === 'closed' ? 'C' : fail()),
    ),

  nullAs: () =>
    oneField(
      nullAs(String, ''),
      (index) => (index % 2 ? '' : 'Call back'),
      (text) => (text === '' ? null : string(text)),
      (text) => (text === null ? '' : string(text)),
    ),

  numberText: () =>
    oneField(
      numberText({ decimal: ',', scale: 2 }),
      (index) => `${index},25`,
      (text) => (AMOUNT.test(string(text)) ? Number(text.replace(',', '.')) : fail()),
      (amount) => number(amount).toFixed(2).replace('.', ','),
    ),

  listText: () =>
    oneField(
      listText(Number),
      (index) => `1,20,${index + 1}`,
      (text) =>
        string(text)
          .split(',')
          .map((item) => number(Number(item))),
      (items) => array(items).map(number).join(','),
    ),

  bareNumber: () =>
    oneField(
      bareNumber(BigInt),
      (index) => 1e12 + index,
      (value) => (Number.isSafeInteger(value) ? BigInt(value) : fail()),
      (value) => (typeof value === 'bigint' ? Number(value) : fail()),
    ),

  dotNetDate: () =>
    oneField(
      dotNetDate,
      (index) => `/Date(${1.7e12 + index})/`,
      (text) => validDate(new Date(Number(DOT_NET.exec(string(text))?.[1]))),
      (date) => `/Date(${validDate(date).getTime()})/`,
    ),

  dateText: () =>
    oneField(
      dateText('dd.MM.yyyy HH:mm', { zone: 'Europe/Berlin' }),
      (index) => `${10 + (index % 18)}.06.2024 12:30`,
      (text) => validDate(new Date(+parse(string(text), 'dd.MM.yyyy HH:mm', 0, BERLIN))),
      (date) => format(validDate(date), 'dd.MM.yyyy HH:mm', BERLIN),
    ),
};
