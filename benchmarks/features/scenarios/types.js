// The types of the main entry point.
import {
  checked,
  createMapper,
  DateFormat,
  dateMapper,
  email,
  enumOf,
  integer,
  mapOf,
  recordOf,
  setOf,
  trimmed,
  tupleOf,
  unionOf,
  uuid,
} from 'wireform';
import { array, copyOfJson, fail, number, object, string, validDate } from '../by-hand.js';
import { rowsWith } from '../rows.js';

const EMAIL = /^[\w.+-]+@[a-z\d-]+(?:\.[a-z\d-]+)+$/i;
const UUID = /^[\da-f]{8}-[\da-f]{4}-[\da-f]{4}-[\da-f]{4}-[\da-f]{12}$/i;
const DAY = /^(\d{4})-(\d\d)-(\d\d)$/;

class Money {
  constructor(cents) {
    this.cents = cents;
  }
}

/** Midnight in local time. A day that the calendar lacks rolls over into another month, and is refused. */
function readDay(text) {
  const match = DAY.exec(string(text)) ?? fail();
  const month = Number(match[2]) - 1;
  const date = new Date(Number(match[1]), month, Number(match[3]));
  return date.getMonth() === month ? date : fail();
}

function writeDay(date) {
  const twoDigits = (value) => (value < 10 ? `0${value}` : value);
  return `${validDate(date).getFullYear()}-${twoDigits(date.getMonth() + 1)}-${twoDigits(date.getDate())}`;
}

/** The jobs for one field of a type. `read` and `write` convert its value by hand. */
export function oneField(type, sample, read, write = read) {
  const atValue = (convert) => new Function('convert', `/* ${convert} */ return (row) => convert(row.value)`)(convert);
  return rowsWith({
    fields: { value: type },
    wire: (index) => ({ value: sample(index) }),
    read: { value: atValue(read) },
    write: { value: atValue(write) },
  });
}

export const scenarios = {
  Date: () =>
    oneField(
      Date,
      (index) => new Date(1.7e12 + index * 1e8),
      (text) => validDate(new Date(string(text))),
      (date) => validDate(date).toISOString(),
    ),

  BigInt: () =>
    oneField(
      BigInt,
      (index) => `9007199254740${993 + index}`,
      (text) => BigInt(string(text)),
      (value) => (typeof value === 'bigint' ? String(value) : fail()),
    ),

  URL: () =>
    oneField(
      URL,
      (index) => `https://example.com/users/${index}`,
      (text) => new URL(string(text)),
      (url) => (url instanceof URL ? url.href : fail()),
    ),

  Uint8Array: () =>
    oneField(
      Uint8Array,
      (index) => Buffer.alloc(32, index).toString('base64'),
      (text) => new Uint8Array(Buffer.from(string(text), 'base64')),
      (bytes) => (bytes instanceof Uint8Array ? Buffer.from(bytes).toString('base64') : fail()),
    ),

  enumOf: () =>
    oneField(
      enumOf(['open', 'closed', 'draft']),
      (index) => ['open', 'closed', 'draft'][index % 3],
      (value) => (value === 'open' || value === 'closed' || value === 'draft' ? value : fail()),
    ),

  unionOf: () =>
    oneField(
      unionOf(String, Number),
      (index) => (index % 2 ? index : `#${index}`),
      (value) => (typeof value === 'string' ? value : number(value)),
    ),

  tupleOf: () =>
    oneField(
      tupleOf(Number, String),
      (index) => [index, 'px'],
      (pair) => (array(pair).length === 2 ? [number(pair[0]), string(pair[1])] : fail()),
    ),

  setOf: () =>
    oneField(
      setOf(String),
      () => ['red', 'green', 'blue'],
      (items) => {
        const set = new Set();
        for (const item of array(items)) set.add(string(item));
        return set;
      },
      (set) => {
        const items = [];
        for (const item of set instanceof Set ? set : fail()) items.push(string(item));
        return items;
      },
    ),

  recordOf: () =>
    oneField(
      recordOf(Number),
      (index) => ({ views: index, likes: 2, shares: 3 }),
      (record) => {
        const copy = {};
        for (const key of Object.keys(object(record))) copy[key === '__proto__' ? fail() : key] = number(record[key]);
        return copy;
      },
    ),

  mapOf: () =>
    oneField(
      mapOf(String, Number),
      (index) => ({ views: index, likes: 2, shares: 3 }),
      (record) => {
        const map = new Map();
        for (const key of Object.keys(object(record))) map.set(key, number(record[key]));
        return map;
      },
      (map) => {
        const record = {};
        for (const [key, value] of map) record[key === '__proto__' ? fail() : string(key)] = number(value);
        return record;
      },
    ),

  'an Object field': () =>
    oneField(
      Object,
      (index) => ({ theme: 'dark', size: index, flags: [true, false], editor: { tabs: 2 } }),
      (value) => copyOfJson(value),
    ),

  'a DataMapper': () =>
    oneField(
      createMapper({ serialize: (money) => number(money.cents), deserialize: (cents) => new Money(number(cents)) }),
      (index) => index * 5,
      (cents) => new Money(number(cents)),
      (money) => number(money.cents),
    ),

  dateMapper: () =>
    oneField(
      dateMapper(DateFormat.UnixSeconds),
      (index) => 1.7e9 + index,
      (seconds) => validDate(new Date(number(seconds) * 1000)),
      (date) => Math.floor(validDate(date).getTime() / 1000),
    ),

  'dateMapper, a day in local time': () =>
    oneField(dateMapper(DateFormat.Date), (index) => writeDay(new Date(2024, 0, 1 + index)), readDay, writeDay),

  'checked items': () =>
    oneField(
      [checked(integer, { min: 1, max: 5 })],
      (index) => [1, 5, 1 + (index % 5)],
      (stars) => array(stars).map((star) => (Number.isInteger(star) && star >= 1 && star <= 5 ? star : fail())),
      (stars) => array(stars).map((star) => (Number.isInteger(star) ? star : fail())),
    ),

  email: () =>
    oneField(
      email,
      (index) => `user${index}@example.com`,
      (text) => (EMAIL.test(string(text)) ? text : fail()),
      (text) => string(text),
    ),

  uuid: () =>
    oneField(
      uuid,
      (index) => `123e4567-e89b-12d3-a456-${String(index).padStart(12, '0')}`,
      (text) => (UUID.test(string(text)) ? text : fail()),
      (text) => string(text),
    ),

  trimmed: () =>
    oneField(
      trimmed(String),
      (index) => (index % 4 ? `Note ${index}` : ' Note '),
      (text) => string(text).trim() || fail(),
      (text) => string(text),
    ),
};
