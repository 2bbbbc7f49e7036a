import fc from 'fast-check';
import { keys } from './leaves.js';
import { define } from './model-samples.js';

/** JSON values, with more than their share of near misses. */
export const jsonValues = () =>
  fc.oneof(
    fc.constantFrom(
      null,
      '',
      '0',
      '1',
      '12px',
      'true',
      'forbidden',
      'm0',
      '2023-02-30',
      '2024-02-29',
      0,
      -0,
      1,
      3,
      1.5,
    ),
    fc.json({ maxDepth: 2 }).map((text) => JSON.parse(text)),
    fc.dictionary(keys(), fc.constantFrom(null, 1, 'text', [], {}), { maxKeys: 3, noNullPrototype: true }),
  );

const throwing = (key: string) =>
  Object.defineProperty({}, key, {
    enumerable: true,
    get() {
      throw new Error('This getter always throws.');
    },
  });

/** Anything that a program can hold. */
export const anyValues = () =>
  fc.oneof(
    jsonValues(),
    fc.constantFrom(undefined, NaN, Infinity, 2n ** 70n, Symbol('odd'), () => 1, new Date(NaN), new Date(0)),
    fc.constantFrom(Promise.resolve(), new Map([[1, 2]]), new Set([1]), new (class Stranger {})(), Object.create(null)),
    keys().map(throwing),
  );

const isWalked = (value) => /^\[object (Object|Array)]$/.test(Object.prototype.toString.call(value));

/** A copy of a value in which some parts are replaced by `junk`, some are missing and some are new. */
export function damage(value, draw, junk, odds = 30) {
  if (draw(fc.nat, odds) === odds) return draw(junk);
  const inner = (item) => damage(item, draw, junk, 5);
  if (value instanceof Set) return new Set([...value].map(inner));
  if (value instanceof Map) return new Map([...value].map((entry) => entry.map(inner)));
  if (!isWalked(value)) return value;
  if (Array.isArray(value)) return value.map(inner);

  const copy = Object.create(Object.getPrototypeOf(value));
  for (const [key, item] of Object.entries(value)) if (draw(fc.nat, 9) < 9) define(copy, key, inner(item));
  if (draw(fc.nat, 5) === 5) define(copy, draw(keys), draw(junk));
  return copy;
}

export function deepFreeze(value) {
  if (value instanceof Map || value instanceof Set) for (const item of value) deepFreeze(item);
  if (isWalked(value)) for (const item of Object.values(Object.freeze(value))) deepFreeze(item);
  return value;
}
