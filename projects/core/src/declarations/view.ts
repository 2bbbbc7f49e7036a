import { IS_BRIEF } from '#messages';
import { refuse } from '../errors/refuse.js';
import { isObject } from '../values/inspect.js';
import { listOf } from '../values/lists.js';
import { isBefore, parseVersion, type Version } from '../values/versions.js';
import type { ContextOptions, HookName } from './context.js';
import type { FieldDeclaration } from './declaration.js';

/** A snapshot of what a context asks of the built-in serializers. */
export interface View {
  readonly groups: readonly unknown[] | true;
  /** `undefined` when no version is asked for, and `null` when the one asked for is malformed. */
  readonly version: Version | null | undefined;
  /** The version as the context spelt it. */
  readonly spelling: unknown;
  readonly request: boolean | undefined;
  readonly coerce: boolean;
  readonly validate: boolean;
  readonly incomplete: boolean;
  readonly refusesUnknown: boolean;
  readonly skipHooks: readonly HookName[];
  /** Whether a client writes a request. No context can say so: only an adapter knows on which side it runs. */
  readonly isClient: boolean;
  /** Whether to read all that a grant could let a patch set. It serves to describe a patch, and no context can say so. */
  readonly assumesGrants: boolean;
}

const NO_OPTIONS: ContextOptions = {};
export const HOOK_NAMES: readonly HookName[] = [
  'beforeDeserialize',
  'afterDeserialize',
  'beforeSerialize',
  'afterSerialize',
];

export function hooksIn(choice: boolean | readonly HookName[] | undefined): readonly HookName[] {
  if (!choice) return [];
  return choice === true ? HOOK_NAMES : HOOK_NAMES.filter((name) => listOf(choice).includes(name));
}

export function viewOf(context: unknown): View {
  const options: ContextOptions = isObject(context) ? context : NO_OPTIONS;
  const { groups, version, unknownKeys = 'ignore' } = options;
  if (unknownKeys !== 'ignore' && unknownKeys !== 'error') refuse('unknownKeys', "is 'ignore' or 'error'.");
  return {
    groups: groups === true || listOf(groups),
    version: version === undefined || version === null ? undefined : (parseVersion(version) ?? null),
    spelling: version,
    request: options.request,
    coerce: options.coerce === true,
    validate: options.validate !== false,
    incomplete: options.incomplete === true,
    refusesUnknown: unknownKeys === 'error',
    skipHooks: hooksIn(options.skipHooks),
    isClient: false,
    assumesGrants: false,
  };
}

/** Whether `viewOf` would give this view again. It allocates nothing, and may say no where it takes work to tell. */
export function isViewOf(context: unknown, view: View): boolean {
  const {
    groups,
    version,
    request,
    coerce,
    validate,
    incomplete,
    unknownKeys = 'ignore',
    skipHooks,
  }: ContextOptions = isObject(context) ? context : NO_OPTIONS;
  if (version !== view.spelling || request !== view.request || skipHooks || view.skipHooks.length) return false;
  if (
    (coerce === true) !== view.coerce ||
    (validate !== false) !== view.validate ||
    (incomplete === true) !== view.incomplete ||
    unknownKeys !== (view.refusesUnknown ? 'error' : 'ignore')
  )
    return false;
  if (view.groups === true) return groups === true;
  if (!Array.isArray(groups)) return groups === undefined && !view.groups.length;
  for (let index = 0; index < groups.length; index++) if (groups[index] !== view.groups[index]) return false;
  return groups.length === view.groups.length;
}

/** Whether a field takes part in a view. Every condition must hold, so a version never reveals a grouped field. */
export function isInView(field: FieldDeclaration, view: View, writes: boolean): boolean {
  return !field.exclude && inGroups(field, view) && inVersion(field, view) && inDirection(field, view, writes);
}

/** Whether a field that is in the view may be absent all the same, since the view cannot tell who wrote the data. */
export function isUncertain(field: FieldDeclaration, view: View): boolean {
  return !!(field.when || (field.groups && view.groups === true) || ((field.since || field.until) && !view.version));
}

export function inGroups(field: FieldDeclaration, { groups }: View): boolean {
  return !field.groups || groups === true || field.groups.some((group) => groups.includes(group));
}

function inVersion({ since, until }: FieldDeclaration, { version }: View): boolean {
  if (version === undefined || !(since || until)) return true;
  if (!version)
    refuse("The context's version", IS_BRIEF ? '[argument]' : "is malformed. Write dotted numbers, as in '1.10'.");
  return !(since && isBefore(version, since)) && (!until || isBefore(version, until));
}

function inDirection({ only }: FieldDeclaration, { request }: View, writes: boolean): boolean {
  return !only || only === (writes ? 'serialize' : 'deserialize') || only === (request ? 'request' : 'response');
}
