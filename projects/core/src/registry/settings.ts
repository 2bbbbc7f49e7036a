import { IS_BRIEF } from '#messages';
import { shareStack, stack } from '../calls/user-call.js';
import type { Entry } from '../declarations/entries.js';
import { settingsFrom, type SerializerOptions, type Settings } from '../declarations/settings.js';
import { inherits } from '../dispatch/passing.js';
import { refuse } from '../errors/refuse.js';
import { describe, isObject, type Entries } from '../values/inspect.js';
import { PASSING, PLACEHOLDERS, type SerializerLike } from './base-classes.js';

/** Serializers by name, in the order in which they are asked. A registry among them contributes its own. */
export type Serializers = ReadonlyMap<string, SerializerLike> | Readonly<Record<string, SerializerLike>>;

/** What a registry shows to another, which may come from another copy of this package. */
export interface SharedSettings extends Settings {
  readonly shareStack: typeof shareStack;
}

export const SETTINGS = /* @__PURE__ */ Symbol.for('wireform.settings');

export function settingsOf(registry: unknown): SharedSettings | undefined {
  return (registry as { [SETTINGS]?: SharedSettings } | undefined)?.[SETTINGS];
}

/** What each serializer's methods have as `this`. Behind a tracer's proxy, that is not the object that was registered. */
const selves = /* @__PURE__ */ new WeakMap<object, unknown>();

export function isEntryOf({ serializer }: Entry, self: object): boolean {
  return self === serializer || self === (selves.get(serializer) ?? serializer);
}

export function namedSerializers(serializers: Serializers): [string, SerializerLike][] {
  const isCollection: boolean = isObject(serializers);
  if (!isCollection)
    refuse('SerializerFactory', IS_BRIEF ? '[serializer]' : 'takes a Map or a record of name to serializer.');
  return Symbol.iterator in serializers ? [...serializers] : Object.entries(serializers);
}

export function createSettings(serializers: [string, SerializerLike][], options: SerializerOptions): SharedSettings {
  return { ...settingsFrom(entriesOf(serializers), options), shareStack };
}

export function entriesOf(serializers: [string, SerializerLike][]): Entry[] {
  const entries: Entry[] = [];
  for (const [name, serializer] of serializers) {
    const inner = settingsOf(serializer);
    inner?.shareStack(stack);
    for (const entry of inner?.entries ?? [{ name, serializer }]) {
      const isNew = entries.every((other) => other.serializer !== entry.serializer);
      if (isNew) entries.push(entryOf(entry.name, entry.serializer, entries.length));
    }
  }
  return entries;
}

function entryOf(name: string, serializer: SerializerLike, rank: number): Entry {
  const where = `The serializer '${name}'`;
  if (typeof serializer === 'function')
    refuse(where, IS_BRIEF ? '[serializer]' : 'is a class or a function. Register an instance.');
  if (!isObject(serializer)) refuse(where, IS_BRIEF ? '[serializer]' : `is ${describe(serializer)}, not a serializer.`);
  const methods = serializer as Entries & { [PLACEHOLDERS]?(): Entries; [PASSING]?(): Entries };
  const placeholders = methods[PLACEHOLDERS]?.();
  const has = (...pair: string[]): boolean => {
    const isComplete = pair.every((method) => typeof methods[method] === 'function');
    if (!isComplete && pair.some((method) => methods[method]))
      refuse(where, IS_BRIEF ? '[serializer]' : `needs both ${pair.join(' and ')}.`);
    return isComplete && pair.some((method) => !inherits(serializer, method, placeholders));
  };
  const writes = has('supportsSerialize', 'serialize');
  const reads = has('supportsDeserialize', 'deserialize');
  if (!writes && !reads && !placeholders)
    refuse(where, IS_BRIEF ? '[serializer]' : 'is not a serializer. Extend SerializerInterface.');

  const { types, formats }: SerializerLike = serializer;
  if ([types, formats].some((list) => list && !Array.isArray(list)))
    refuse(where, IS_BRIEF ? '[serializer]' : 'needs arrays for types and formats.');
  // As a method that returns its `this`, `valueOf` is wrapped as all the others are.
  if (!selves.has(serializer)) selves.set(serializer, methods.valueOf?.());
  const passing = methods[PASSING]?.();
  return {
    name,
    serializer,
    rank,
    writes,
    reads,
    passing,
    types: types && [...types],
    formats: formats && [...formats],
  };
}
