// A platform's parser knows no model. It leaves `filter.owner` or `tags[]` as a key, which the mapper would pass over.
import { isDeepStrictEqual } from 'node:util';
import { SerializationError, type Encoding, type Mapper } from '../../../core/src/index.js';
import { errorOf } from '../../../core/src/errors/errors.js';
import { planOf, type FieldPlan } from '../../../core/src/internal.js';
import { isObject, type Entries } from '../../../core/src/values/inspect.js';
import { own, put } from '../../../core/src/values/keys.js';
import { declaredKeysOf, isList } from './declared-keys.js';

type Pair = [name: string, value: unknown];

/**
 * A parsed query or form, in which the names that spell out a declared key's parts are read into that key by `form`.
 * A name that is itself declared, or that leads into no declared key, stays as it is.
 */
export function withNestedNames(parsed: object, mapper: Mapper<unknown>, form: Encoding): Entries {
  const tags: Pair[] = [];
  const keys = declaredKeysOf(planOf(mapper, 'input'), (path) => {
    const tag = pairAt(path, Object.entries(parsed));
    if (tag) tags.push(tag);
    return tag?.[1];
  });
  const declared = [...keys.keys()].map((key) => [key, prefixOf(key)]);
  const data: Entries = {};
  const parts = new Map<string, Pair[]>();

  function place([name, value]: Pair): void {
    const prefix = prefixOf(name);
    // Express's extended parser has taken apart a declared name such as `page[size]`.
    if (isObject(value) && declared.some(([, other]) => other !== prefix && other.startsWith(prefix))) {
      return partsOf(name, value).forEach(place);
    }
    // It has also made a list of `tags[]=`, which to the other parsers and to a form is `null`.
    if (isDeepStrictEqual(value, ['']) && isList(keys.get(name)) && keys.get(name)!.plan.kind === 'nullable') {
      return put(data, name, null);
    }
    const owners = keys.has(name) ? [] : declared.filter(([, other]) => prefix.startsWith(other));
    if (!owners.length) return put(data, name, value);
    const [key] = owners.reduce((longest, owner) => (owner[1].length > longest[1].length ? owner : longest));
    if (!parts.has(key)) parts.set(key, []);
    parts.get(key)!.push([name, value]);
  }
  Object.entries(parsed).forEach(place);

  for (const [key, pairs] of parts) {
    // The form finds a union's member by its tags. Those that lie under this key are among its parts.
    const outside = tags.filter(([name]) => !prefixOf(name).startsWith(prefixOf(key)));
    const text = formTextOf([...outside, [key, own(data, key)], ...pairs]);
    const value = readKey(key, text, mapper, form);
    if (value !== undefined) put(data, key, value);
  }
  fillEmptyLists(data, keys);
  return data;
}

/** What was sent for a wire path, under any spelling, and however far a parser has nested it. */
function pairAt(path: readonly string[], pairs: readonly Pair[]): Pair | undefined {
  const wanted = prefixOf(path.join('.'));
  for (const [name, value] of pairs) {
    const prefix = prefixOf(name);
    if (prefix === wanted) return [name, value];
    const inner = isObject(value) && wanted.startsWith(prefix) && pairAt(path, partsOf(name, value));
    if (inner) return inner;
  }
  return undefined;
}

/** The text that a parser may have made these of. */
export function formTextOf(pairs: readonly Pair[]): string {
  const text = new URLSearchParams();
  const add = ([name, value]: Pair): void => {
    if (value === undefined) return;
    if (value instanceof Date) text.append(name, value.toJSON());
    else if (typeof value !== 'object' || value === null) text.append(name, String((value as string | null) ?? ''));
    else if (Array.isArray(value) && !value.some(isNested)) value.forEach((item) => add([name, item]));
    else partsOf(name, value).forEach(add);
  };
  pairs.forEach(add);
  return String(text);
}

function isNested(value: unknown): boolean {
  return typeof value === 'object' && value !== null;
}

/** Past its depth, Express's extended parser leaves the rest of a name, brackets and all, as one key. */
function partsOf(name: string, value: object): Pair[] {
  return Object.entries(value).map(([key, part]) => [key.startsWith('[') ? name + key : `${name}[${key}]`, part]);
}

/** One spelling for `a.b`, `a[b]` and `a[b][]`, with which the names of their parts begin too. */
function prefixOf(name: string): string {
  return `${name.replace(/\[\]$/, '').replace(/\[([^[\]]*)\]/g, '.$1')}.`;
}

/** A form spells an empty list as `[]`, and sends nothing for one with no item chosen. */
function fillEmptyLists(data: Entries, keys: ReadonlyMap<string, FieldPlan | undefined>): void {
  for (const [key, field] of keys) {
    if (!isList(field)) continue;
    const isAbsent = [field.path, ...field.aliases].every(([name]) => own(data, name) === undefined);
    if (own(data, key) === '[]' || (isAbsent && field.whenMissing.includes('require'))) put(data, key, []);
  }
}

function readKey(key: string, text: string, mapper: Mapper<unknown>, form: Encoding): unknown {
  try {
    const { data, issues = [] } = form.decode(text, mapper);
    if (issues.length) throw errorOf([...issues]);
    return own(data as Entries, key);
  } catch (error) {
    if (!(error instanceof SerializationError)) throw error;
    // A position would count in a text that the client never sent.
    throw errorOf(error.issues.map(({ position, ...issue }) => ({ ...issue, path: [key] })));
  }
}
