import { refuse, unknownOption } from '../errors/refuse.js';
import { describe, isObject, tagOf } from '../values/inspect.js';
import { isBefore, parseVersion } from '../views/versions.js';
import type { FieldMetadata } from './metadata.js';
import { namingProblem } from './naming.js';
import type { ModelOptions } from './options.js';

type Test = (value: unknown) => boolean;

const kind =
  (tags: RegExp): Test =>
  (value) =>
    tags.test(tagOf(value));
const listOf =
  (test: Test): Test =>
  (value) =>
    Array.isArray(value) && value.every(test);
const oneOrMore =
  (test: Test): Test =>
  (value) =>
    test(value) || listOf(test)(value);
const anything: Test = () => true;
const isFlag = kind(/^Boolean/);
const isText = kind(/^String/);
const isFunction: Test = (value) => typeof value === 'function';
const isBound = kind(/^(Number|BigInt|Date)/);
const isRule: Test = (rule) => isFunction(rule) || (isObject(rule) && ('~standard' in rule || isFunction(rule.test)));

/** What each option may hold. In plain JavaScript nothing else stops `when: false`, which would show the field. */
const FIELD_OPTIONS: Record<keyof FieldMetadata, Test> = {
  type: anything,
  exclude: isFlag,
  name: oneOrMore(isText),
  aliases: listOf(oneOrMore(isText)),
  optional: isFlag,
  nullable: isFlag,
  default: anything,
  writeDefault: isFlag,
  groups: anything,
  since: anything,
  until: anything,
  when: isFunction,
  only: anything,
  coerce: isFlag,
  min: isBound,
  max: isBound,
  pattern: kind(/^RegExp/),
  validate: oneOrMore(isRule),
  beforeDeserialize: isFunction,
  afterDeserialize: isFunction,
  beforeSerialize: isFunction,
  afterSerialize: isFunction,
  keepHooks: (hooks) =>
    isFlag(hooks) || listOf((name) => /^(before|after)(S|Des)erialize$/.test(name as string))(hooks),
  formats: (formats) => isObject(formats) && Object.values(formats).every(isObject),
};

export function checkModel(name: string, options: ModelOptions): void {
  refuse(
    name,
    unknownOption(options, 'name naming formats create expose typeArguments') || namingProblem(options.naming),
  );
  refuse(name, (options.expose ?? 'all') !== 'all' && "has an unknown expose. Write 'all', or leave it out.");
  refuse(name, !isObject(options.typeArguments ?? {}) && 'needs its typeArguments by name, as in { T: User }.');
  for (const format of Object.values(options.formats ?? {})) {
    refuse(name, unknownOption(format, 'naming') || namingProblem(format.naming));
  }
}

export function checkField(model: string, property: string, field: FieldMetadata): void {
  refuse(`${model}.${property}`, property === '__proto__' ? 'cannot be a field.' : contradiction(field));
  for (const [format, override] of Object.entries(field.formats ?? {})) {
    refuse(`${model}.${property}, in the format '${format}',`, contradiction({ ...field, ...override }));
  }
}

function contradiction(field: FieldMetadata): string | false {
  const unknown = unknownOption(field, Object.keys(FIELD_OPTIONS).join(' '));
  if (unknown) return unknown;
  for (const [option, value] of Object.entries(field) as [keyof FieldMetadata, unknown][]) {
    if (value !== undefined && !FIELD_OPTIONS[option](value)) return `cannot use ${describe(value)} as its ${option}.`;
  }
  const { groups, only, min, max } = field;
  const [since, until] = [field.since, field.until].map(parseVersion);
  if (!field.exclude && !('type' in field)) {
    return 'has no type, and none can be inferred. Name it, as in @Field(String), @Field([String]) or @Field(() => User).';
  }
  if ('groups' in field && !(Array.isArray(groups) && groups.length && groups.every((g) => typeof g === 'string'))) {
    return "needs its groups as a list of names, as in groups: ['admin'].";
  }
  if (('since' in field && !since) || ('until' in field && !until)) {
    return "has a malformed version. Write dotted numbers, as in '1.10'.";
  }
  if (since && until && !isBefore(since, until)) return 'is in no version: since must come before until.';
  if (only !== undefined && !/^((de)?serialize|request|response)$/.test(only)) {
    return "has an unknown only. Write 'serialize', 'deserialize', 'request' or 'response'.";
  }
  if (min !== undefined && max !== undefined && min > max) return 'accepts nothing: min is greater than max.';
  if (field.writeDefault && field.default === undefined) return 'has writeDefault, but no default.';
  if (field.name?.length === 0 && field.name !== '') return 'has an empty path for its name.';
  return false;
}
