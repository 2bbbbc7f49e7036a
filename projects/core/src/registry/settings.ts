import { shareStack, stack } from '../closures/calls.js';
import { DEFAULT_MAX_DEPTH } from '../closures/run.js';
import { refuse, unknownOption } from '../errors/refuse.js';
import { nameOf } from '../models/declaration.js';
import { namingProblem, type Naming } from '../models/naming.js';
import type { Class } from '../types/type.js';
import { isObject } from '../values/inspect.js';
import type { SerializerLike } from './base-classes.js';
import { entryOf, type Entry } from './entries.js';

/** What holds for every model in one format. */
export interface FormatOptions {
  naming?: Naming;
  /** The media type that chooses this format over HTTP. */
  mediaType?: string;
}

/** The options of a registry. */
export interface SerializerOptions {
  /** A format need not be listed to be used. */
  formats?: Readonly<Record<string, FormatOptions>>;
  /** The classes that a name such as `'User'` may resolve to. */
  models?: readonly Class[];
  /** Whether code may be generated. With `false`, nothing calls `eval` or `Function`. The default is `true`. */
  jit?: boolean;
  /** With `false`, only hand-written serializers are asked. The default is `true`. */
  builtIns?: boolean;
  /** How deep objects and arrays may nest. The default is 128. */
  maxDepth?: number;
}

/** Serializers by name, in the order in which they are asked. A registry among them contributes its own. */
export type Serializers = ReadonlyMap<string, SerializerLike> | Readonly<Record<string, SerializerLike>>;

/** A registry's arguments, checked and copied. */
export interface Settings extends Required<Omit<SerializerOptions, 'models'>> {
  readonly entries: readonly Entry[];
  readonly models: ReadonlyMap<string, Class>;
  readonly shareStack: typeof shareStack;
}

/** The key under which a registry shows its settings, also to another copy of this package. */
export const SETTINGS = /* @__PURE__ */ Symbol.for('wireform.settings');

export function settingsOf(registry: unknown): Settings | undefined {
  return (registry as { [SETTINGS]?: Settings } | undefined)?.[SETTINGS];
}

export function namedSerializers(serializers: Serializers): [string, SerializerLike][] {
  refuse('SerializerFactory', !isObject(serializers) && 'takes a Map or a record of name to serializer.');
  return Symbol.iterator in serializers ? [...serializers] : Object.entries(serializers);
}

export function createSettings(serializers: [string, SerializerLike][], options: SerializerOptions): Settings {
  const where = 'The registry';
  const { jit = true, builtIns = true, maxDepth = DEFAULT_MAX_DEPTH } = options;
  refuse(where, unknownOption(options, 'formats models jit builtIns maxDepth'));
  refuse(where, !(Number.isInteger(maxDepth) && maxDepth > 0) && 'needs a positive integer for maxDepth.');

  const formats = Object.entries(options.formats ?? {}).map(([name, format]) => {
    refuse(`The format '${name}'`, unknownOption(format, 'naming mediaType') || namingProblem(format.naming));
    return [name, { ...format }] as const;
  });

  const models = new Map<string, Class>();
  for (const model of options.models ?? []) {
    refuse(where, typeof model !== 'function' && 'has a model that is no class, perhaps through a circular import.');
    const name = nameOf(model);
    refuse(where, (models.get(name) ?? model) !== model && `has two models named '${name}'. Give one another name.`);
    models.set(name, model);
  }

  const entries: Entry[] = [];
  for (const [name, serializer] of serializers) {
    const inner = settingsOf(serializer);
    inner?.shareStack(stack);
    for (const entry of inner?.entries ?? [{ name, serializer }]) {
      const isNew = entries.every((other) => other.serializer !== entry.serializer);
      if (isNew) entries.push(entryOf(entry.name, entry.serializer, entries.length));
    }
  }
  return { entries, formats: Object.fromEntries(formats), models, jit, builtIns, maxDepth, shareStack };
}
