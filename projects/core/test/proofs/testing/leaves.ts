import fc from 'fast-check';
import { createMapper, DateFormat, dateMapper, enumOf, integer } from 'wireform';
import { asDotNet, SPELLINGS } from './spellings.js';

export class Cents {
  constructor(readonly amount: number) {}
}

/** Keys that trouble an object, an object's order, or source code. None becomes another under any naming. */
// prettier-ignore
export const KEYS = [
  'id', 'firstName', 'postCode', 'total', 'length', 'name', 'value', 'run', 'depth', 'class', 'größe', '',
  '__proto__', 'constructor', 'prototype', 'toString', 'valueOf', 'toJSON', 'then',
  '0', '7', '42', 'a"b', "c'd", 'e`f', 'g${h}', 'back\\slash', 'new\nline', 'line\u2028break', 'i*/j', 'k.l', 'm/n~',
];

export const keys = () => fc.constantFrom(...KEYS);

const dates = () =>
  fc.date({ min: new Date('0000-01-01T00:00:00Z'), max: new Date('9999-12-31T23:59:59Z'), noInvalidDate: true });

const floorTo = (unit: number) => (date: Date) => new Date(Math.floor(+date / unit) * unit);

const booleanIn = (value: boolean, format) => ({ legacy: +value, erp: value ? 'J' : 'N' })[format] ?? value;

const ENUM_VALUES = ['open', 'a"\u2028', '3', 2, false];

/**
 * The types that hold no other: the values of each, and how one looks on the wire if that differs. All of the values
 * keep to the `rules`, which a field of that type declares.
 */
export const LEAVES = {
  string: { type: String, values: () => fc.oneof(keys(), fc.string({ unit: 'binary', maxLength: 5 })) },
  code: {
    type: 'string',
    values: () => fc.stringMatching(/^[A-Z]{2,4}$/),
    rules: { min: 2, max: 4, pattern: /^[A-Z]+$/g },
  },
  number: {
    type: Number,
    values: () => fc.oneof(fc.constantFrom(0, -0, 2 ** 60, 1e21), fc.double({ noNaN: true, noDefaultInfinity: true })),
  },
  integer: { type: integer, values: () => fc.maxSafeInteger() },
  percent: { type: integer, values: () => fc.nat(100), rules: { min: 0, max: 100 } },
  boolean: { type: Boolean, values: () => fc.boolean(), wire: booleanIn },
  bigint: { type: BigInt, values: () => fc.bigInt(), wire: String },
  date: { type: Date, values: dates, wire: (date, format) => (format === 'erp' ? asDotNet(date) : date.toISOString()) },
  url: {
    type: URL,
    values: () => fc.string().map((query) => new URL(`https://example.com/?${query}`)),
    wire: (url) => url.href,
  },
  bytes: { type: Uint8Array, values: () => fc.uint8Array(), wire: (bytes) => Buffer.from(bytes).toString('base64') },
  enum: { type: enumOf(ENUM_VALUES), values: () => fc.constantFrom(...ENUM_VALUES) },
  any: {
    type: Object,
    values: () => fc.json({ maxDepth: 2 }).map((text) => JSON.parse(text)),
    wire: (value, format) =>
      JSON.parse(JSON.stringify(value), (_, item) => (typeof item === 'boolean' ? booleanIn(item, format) : item)),
    // Nothing tells a reader that a 1 in such a value was a boolean.
    readBack: (value, format) => LEAVES.any.wire(value, format),
  },
  day: {
    type: dateMapper(DateFormat.Date, { zone: 'utc' }),
    values: () => dates().map(floorTo(864e5)),
    wire: (date) => date.toISOString().slice(0, 10),
  },
  seconds: {
    type: dateMapper(DateFormat.UnixSeconds),
    values: () => dates().map(floorTo(1000)),
    wire: (date) => +date / 1000,
  },
  cents: {
    type: createMapper({
      serialize: (cents: Cents) => `${cents.amount}¢`,
      deserialize: (text: string) => new Cents(Number(text.match(/^(\d+)¢$/)[1])),
    }),
    values: () => fc.nat().map((amount) => new Cents(amount)),
    wire: (cents) => `${cents.amount}¢`,
  },
  one: { type: enumOf([1]), values: () => fc.constant(1) },
  two: { type: enumOf([2]), values: () => fc.constant(2) },
  ...SPELLINGS,
};
