// Interceptors and caches get plain data, in which a `bareNumber` that no double can hold is text. They may wrap it, copy
// it and rename its keys, so such a number is known again by its digits, and loses its quotes as the response is sent.
import type { AsyncOptions } from '../../../core/src/async/index.js';
import type { Mapper } from '../../../core/src/index.js';
import { jsonDataAsync, jsonDataOf } from '../../../core/src/internal.js';
import { isPlain, type Entries } from '../../../core/src/values/inspect.js';
import { put } from '../../../core/src/values/keys.js';
import { Numeral } from '../../../core/src/values/numerals.js';
import { stringifySigned } from '../../../core/src/values/stringify.js';
import type { HttpResponse } from '../http/platform.js';
import { holds } from './nested.js';

/** A place in written data that holds the digits of a bare number. It may be a text that only happens to equal them. */
export interface Occurrence {
  /** The items of all lists have the empty key. */
  readonly key: string;
  readonly digits: string;
  readonly isBare: boolean;
}

const occurrences = new WeakMap<HttpResponse, readonly Occurrence[]>();

/** What was noted for a response, in the order of its JSON. */
export function bareNumbersOf(response: HttpResponse): readonly Occurrence[] | undefined {
  return occurrences.get(response);
}

export function noteBareNumbers(response: HttpResponse, found: readonly Occurrence[]): void {
  occurrences.set(response, found);
}

/** Is told of the bare numbers in some written data. */
export type Note = (found: readonly Occurrence[]) => void;

export function noteFor(response: HttpResponse): Note {
  return (found) => noteBareNumbers(response, [...(bareNumbersOf(response) ?? []), ...found]);
}

/** Serializes a value, and notes its bare numbers. With `loading`, it gives a promise. */
export function serializeNoting(mapper: Mapper<unknown>, value: unknown, note: Note, loading?: AsyncOptions): unknown {
  if (loading) return jsonDataAsync(mapper, value, loading).then((written) => noted(written, note));
  return noted(jsonDataOf(mapper, value), note);
}

function noted({ data, mayHaveNumerals }: ReturnType<typeof jsonDataOf>, note: Note): unknown {
  if (!mayHaveNumerals) return data;
  const texts: Occurrence[] = [];
  const visit = (holder: Entries): void => {
    for (const [name, member] of Object.entries(holder)) {
      const key = Array.isArray(holder) ? '' : name;
      if (member instanceof Numeral) {
        put(holder, name, member.digits);
        texts.push({ key, digits: member.digits, isBare: true });
      } else if (typeof member === 'string') texts.push({ key, digits: member, isBare: false });
      else if (Array.isArray(member) || isPlain(member)) visit(member as Entries);
    }
  };
  const root = { '': data };
  visit(root);
  const bare = new Set(texts.filter(({ isBare }) => isBare).map(({ digits }) => digits));
  const found = texts.filter(({ digits }) => bare.has(digits));
  if (found.length) note(found);
  return root[''];
}

/** The JSON text of what has become of written data. */
export function stringifyBare(body: unknown, written: readonly Occurrence[]): string {
  return written.length ? stringifySigned(withNumerals(body, written)) : JSON.stringify(body);
}

/** What has become of written data, with a `Numeral` for each bare number. Digits that cannot be told from a text stay one. */
export function withNumerals(body: unknown, written: readonly Occurrence[]): unknown {
  if (!written.length) return body;
  const before = grouped(written);
  const mark = crypto.randomUUID();
  const sent: Occurrence[] = [];
  const text = JSON.stringify(body, function (this: unknown, name, value: unknown) {
    if (typeof value !== 'string' || !before.has(value)) return value;
    return mark + (sent.push({ key: Array.isArray(this) ? '' : name, digits: value, isBare: false }) - 1);
  }) as string | undefined;
  const bare = new Set([...grouped(sent)].flatMap(([digits, after]) => bareAmong(after, before.get(digits)!)));
  return JSON.parse(text ?? 'null', (_, value: unknown) => {
    if (typeof value !== 'string' || !value.startsWith(mark)) return value;
    const occurrence = sent[Number(value.slice(mark.length))];
    return bare.has(occurrence) ? new Numeral(occurrence.digits) : occurrence.digits;
  });
}

/** The JSON text of any data, in which a `Numeral` keeps its digits. */
export function stringifyExact(data: unknown): string {
  return holds(data, (value) => value instanceof Numeral) ? stringifySigned(data) : JSON.stringify(data);
}

type ByKey = Map<string, Occurrence[]>;

/** By their digits, and then by their key. */
function grouped(list: readonly Occurrence[]): Map<string, ByKey> {
  const groups = new Map<string, ByKey>();
  for (const occurrence of list) {
    const { digits, key } = occurrence;
    if (!groups.has(digits)) groups.set(digits, new Map());
    const byKey = groups.get(digits)!;
    if (!byKey.has(key)) byKey.set(key, []);
    byKey.get(key)!.push(occurrence);
  }
  return groups;
}

/** Which occurrences of the same digits are bare, given those that were written. */
function bareAmong(after: ByKey, before: ByKey): Occurrence[] {
  const under = (groups: ByKey, isWanted: (key: string) => boolean): Occurrence[] =>
    [...groups].flatMap(([key, group]) => (isWanted(key) ? group : []));
  const kept = [...after].flatMap(([key, group]) => matched(group, before.get(key) ?? []));
  const renamed = under(after, (key) => !before.has(key));
  const vanished = under(before, (key) => !after.has(key));
  // A text under a new key is the interceptor's own, unless it has taken the place of another.
  return renamed.length > vanished.length ? kept : [...kept, ...matched(renamed, vanished)];
}

function matched(after: readonly Occurrence[], before: readonly Occurrence[]): readonly Occurrence[] {
  if (after.length === before.length) return after.filter((_, index) => before[index].isBare);
  return before.length && before.every(({ isBare }) => isBare) ? after : [];
}
