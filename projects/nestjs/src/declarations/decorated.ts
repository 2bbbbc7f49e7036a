import type { Type } from '../../../core/src/index.js';
import { refuse, refuseUnknownOptions } from '../../../core/src/errors/refuse.js';
import { isObject } from '../../../core/src/values/inspect.js';
import { parseVersion } from '../../../core/src/values/versions.js';
import { metadataOf } from '../host/metadata.js';

/** A route's own part of the view, and its format. */
export interface ViewOptions {
  /** Groups that are added to the viewer's. */
  groups?: readonly string[];
  /** The route's one format, whatever the headers say. They still choose the encoding. */
  format?: string | null;
  /** The version to use in place of the viewer's. */
  version?: string;
}

/** How a route's results are written. */
export interface SerializeOptions extends ViewOptions {
  /** Lets the client pick fields, as in `?fields=id,assignee(name)`. It needs a type, and an HTTP route. */
  select?: boolean;
}

/** The query's parameter that holds a selection. */
export const SELECTION_KEY = 'fields';

/** Where a parameter comes from, and how it is read. */
export interface DeserializeOptions extends ViewOptions {
  /**
   * The default is the body, or outside HTTP the payload: a message's data or a resolver's arguments. The query, the
   * path's parameters and the headers are coerced.
   */
  from?: 'body' | 'query' | 'params' | 'headers' | 'payload';
  /** Reads only this key of the source. */
  key?: string;
  /** Gives `undefined` where the `key` is missing, instead of refusing. */
  optional?: boolean;
  /** Gives a plain object with only the keys sent, and no defaults. */
  partial?: boolean;
  /** Gives a `MergePatch`, for a JSON body. */
  patch?: boolean;
}

/**
 * Applies the request's JSON merge patch (RFC 7396) to an instance, and returns it.
 * On any issue it changes nothing, and throws the exception for bad input.
 */
export type MergePatch<T> = (instance: T) => T;

/** A `MergePatch` of a model that may have an async rule, so its result must be awaited. */
export type AsyncMergePatch<T> = (instance: T) => T | Promise<T>;

/** What `@Serialize` says of a controller or a handler. */
export interface Output extends SerializeOptions {
  type?: Type;
}

/** What `@Deserialize` says of a parameter. */
export interface Input extends DeserializeOptions {
  /** What the whole source is read as. With a `key`, it is a model that holds that key. */
  type: Type;
  /** The type that the decorator names. */
  valueType: Type;
  /** The class that the compiler recorded for the parameter. */
  parameterType: unknown;
  /** A payload counts as a body, so that one handler can serve any transport. */
  from: 'body' | 'query' | 'params' | 'headers';
  /** The parameter's position. */
  index: number;
}

export const OUTPUT = 'wireform:output';
/** It hangs on the handler, whose metadata Nest copies to the function that it gives to Express. */
export const INPUTS = 'wireform:inputs';

export function inputsOf(handler: object): readonly Input[] {
  return metadataOf<Input[]>(INPUTS, handler) ?? [];
}

export function readsBody(handler: object): boolean {
  return inputsOf(handler).some((input) => input.from === 'body');
}

export function checkType(where: string, type: unknown): void {
  if (Array.isArray(type)) checkType(where, type[0]);
  if (type === undefined)
    refuse(where, 'has an undefined type, probably through a circular import. Write () => Class.');
}

export function checkView(where: string, options: SerializeOptions, otherOptions: readonly string[] = []): void {
  if (!isObject(options)) refuse(where, "takes options after its type, as in { format: 'legacy' }.");
  const { groups = [], format, version } = options;
  refuseUnknownOptions(where, options, ['groups', 'format', 'version', ...otherOptions]);
  if (typeof (format ?? '') !== 'string') refuse(where, "needs a name for its format, as in format: 'legacy'.");
  if (!Array.isArray(groups)) refuse(where, "needs its groups as a list of names, as in groups: ['detail'].");
  if (version !== undefined && !parseVersion(version))
    refuse(where, "needs dotted numbers for its version, as in '1.10'.");
}
