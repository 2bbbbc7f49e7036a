// A platform's JSON parser rounds long numbers. Their digits come back from the text that was sent, but that must never
// undo what the application has changed in the body since.
import { isDeepStrictEqual } from 'node:util';
import { parseJson, type Plan } from '../../../core/src/internal.js';
import { isPlain, type Entries } from '../../../core/src/values/inspect.js';
import { own } from '../../../core/src/values/keys.js';

/** Part of a number whose digits a double may not give back: it is long, tiny, has an exponent, or ends in a zero. */
const FRAGILE_NUMBER = /\d[\d.]{15}|\.0{6}|(?:\d[eE][+-]?\d+|\.\d*0)\s*(?:[,\]}]|$)/;

export function mayHaveLostDigits(json: string): boolean {
  return FRAGILE_NUMBER.test(json);
}

/** Whether a body is still what the platform made of this text. */
export function isUnchanged(body: unknown, json: string): boolean {
  try {
    return isDeepStrictEqual(JSON.parse(json), body);
  } catch {
    return false;
  }
}

/** A body that has been changed, with the sent digits of each number that is still in its place. */
export function withSentDigits(body: unknown, json: string, plan: Plan, maxDepth: number): unknown {
  function restore(value: unknown, rounded: unknown, exact: unknown, depth: number): unknown {
    if (typeof value === 'number') return Object.is(value, rounded) ? exact : value;
    if (depth > maxDepth || typeof rounded !== 'object' || rounded === null) return value;
    const below = (member: unknown, key: string | number): unknown =>
      restore(member, own(rounded as Entries, String(key)), own(exact as Entries, String(key)), depth + 1);
    // Neighbouring ids round to one double, so an item is known by its position only in a list that is as it was sent.
    if (Array.isArray(value)) return isDeepStrictEqual(value, rounded) ? value.map(below) : value;
    if (!isPlain(value)) return value;
    return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, below(member, key)]));
  }
  try {
    return restore(body, JSON.parse(json), parseJson(json, plan), 0);
  } catch {
    return body;
  }
}
