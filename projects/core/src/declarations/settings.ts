import { IS_BRIEF } from '#messages';
import { DEFAULT_MAX_DEPTH } from '../errors/issue.js';
import { refuse, refuseUnknownOptions } from '../errors/refuse.js';
import { nameOf } from './declaration.js';
import type { Entry } from './entries.js';
import { checkNaming, type Naming } from './naming.js';
import { SCALARS } from './scalar-types.js';
import type { Class, Type } from './type.js';

/** What holds for every model in one format. */
export interface FormatOptions {
  /** How properties become keys, where neither a field nor its class says so. */
  naming?: Naming;
  /** The media type that chooses this format over HTTP. */
  mediaType?: string;
  /**
   * By `className`, the type that stands in for the built-in one, as in `{ boolean: booleanAs('Y', 'N') }`. `integer` is
   * a key of its own.
   */
  types?: Readonly<Record<string, Type>>;
  /** With `'omit'`, a field that is `null` is left out, and a nullable one that is missing reads as `null`. */
  nulls?: 'omit';
  /** What is read and declared nowhere stays with the instance, and is written back to this format in its place. */
  keepUnknown?: boolean;
}

/** The generator of code, as `wireform/jit` exports it. */
export interface Jit {
  /** The generator itself, which is not public. */
  readonly '~engine': unknown;
}

/** The options of a registry. */
export interface SerializerOptions {
  /** A format need not be listed to be used. */
  formats?: Readonly<Record<string, FormatOptions>>;
  /** The classes that a name such as `'User'` may resolve to. */
  models?: readonly Class[];
  /**
   * Whether code may be generated. With `false`, nothing calls `eval` or `Function`. The default is `true`. A browser's
   * bundle has no generator, unless this is the `jit` of `wireform/jit`.
   */
  jit?: boolean | Jit;
  /** With `false`, only hand-written serializers are asked. The default is `true`. */
  builtIns?: boolean;
  /** How deep objects and arrays may nest. The default is 128. */
  maxDepth?: number;
  /** Refuses what is otherwise tolerated for the sake of older programs, such as a missing field when writing. */
  strict?: boolean;
}

/** A registry's arguments, checked and copied. */
export interface Settings extends Required<Omit<SerializerOptions, 'models'>> {
  readonly entries: readonly Entry[];
  readonly models: ReadonlyMap<string, Class>;
}

export function settingsFrom(entries: readonly Entry[], options: SerializerOptions): Settings {
  const { jit = true, builtIns = true, maxDepth = DEFAULT_MAX_DEPTH, strict = false } = options;
  refuseUnknownOptions('The registry', options, ['formats', 'models', 'jit', 'builtIns', 'maxDepth', 'strict']);
  if (typeof strict !== 'boolean') refuse('The registry', IS_BRIEF ? '[option]' : 'needs true or false for strict.');
  if (!Number.isInteger(maxDepth) || maxDepth < 1)
    refuse('The registry', IS_BRIEF ? '[option]' : 'needs a positive integer for maxDepth.');
  const formats = Object.entries(options.formats ?? {}).map(
    ([name, format]) => [name, checkFormat(name, format)] as const,
  );
  const models = modelsByName(options.models ?? []);
  return { entries, formats: Object.fromEntries(formats), models, jit, builtIns, maxDepth, strict };
}

function checkFormat(name: string, format: FormatOptions): FormatOptions {
  const where = `The format '${name}'`;
  refuseUnknownOptions(where, format, ['naming', 'mediaType', 'types', 'nulls', 'keepUnknown']);
  checkNaming(where, format.naming);
  if ((format.nulls ?? 'omit') !== 'omit')
    refuse(where, IS_BRIEF ? '[option]' : "has an unknown nulls. Write 'omit', or leave it out.");
  for (const [key, type] of Object.entries(format.types ?? {})) {
    if (!type || !canBeRespelt(key)) {
      refuse(
        where,
        IS_BRIEF
          ? '[option]'
          : `cannot use '${key}' among its types. Give a type for a class's name, or for one of: ${SCALAR_KEYS.join(' ')}.`,
      );
    }
  }
  return { ...format, ...(format.types && { types: { ...format.types } }) };
}

const SCALAR_KEYS = /* @__PURE__ */ SCALARS.map((scalar) => scalar.name).concat('integer');
const CONTAINERS = ['Object', 'Array', 'Map', 'Set', 'Union', 'Enum'];

/** `Boolean` for `boolean` would never be used, and nothing would say so. */
function canBeRespelt(key: string): boolean {
  const scalar = SCALAR_KEYS.find((name) => name.toLowerCase() === key.toLowerCase());
  return scalar ? scalar === key : !CONTAINERS.includes(key) && !key.endsWith('[]');
}

function modelsByName(classes: readonly Class[]): Map<string, Class> {
  const models = new Map<string, Class>();
  for (const model of classes) {
    if (typeof model !== 'function')
      refuse(
        'The registry',
        IS_BRIEF ? '[not-loaded]' : 'has a model that is no class, perhaps through a circular import.',
      );
    const name = nameOf(model);
    if ((models.get(name) ?? model) !== model)
      refuse('The registry', IS_BRIEF ? '[option]' : `has two models named '${name}'. Give one another name.`);
    models.set(name, model);
  }
  return models;
}
