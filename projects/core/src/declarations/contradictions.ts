import { IS_BRIEF } from '#messages';
import { refuse, refuseUnknownOptions } from '../errors/refuse.js';
import { describe, isObject, tagOf } from '../values/inspect.js';
import { isBefore, parseVersion } from '../values/versions.js';
import type { HookName } from './context.js';
import type { FieldMetadata } from './metadata.js';
import { checkNaming } from './naming.js';
import type { ModelOptions } from './options.js';
import { HOOK_NAMES } from './view.js';

type Test = (value: unknown) => boolean;

const isA =
  (...tags: string[]): Test =>
  (value) =>
    tags.includes(tagOf(value));
const isListOf =
  (test: Test): Test =>
  (value) =>
    Array.isArray(value) && value.every(test);
const isOneOrMore =
  (test: Test): Test =>
  (value) =>
    test(value) || isListOf(test)(value);
const anything: Test = () => true;
const isFlag = isA('Boolean');
const isText = isA('String');
const isFunction: Test = (value) => typeof value === 'function';
const isBound: Test = (bound) => isA('Number', 'BigInt', 'Date')(bound) && !Number.isNaN(Number(bound));
const isRule: Test = (rule) =>
  isFunction(rule) || (isObject(rule) && ('~standard' in rule || '~defer' in rule || isFunction(rule.test)));
const isHookName: Test = (name) => HOOK_NAMES.includes(name as HookName);

/** What each option may hold. In plain JavaScript nothing else stops `when: false`, which would show the field. */
const FIELD_OPTIONS: Record<keyof FieldMetadata, Test> = {
  type: anything,
  exclude: isFlag,
  name: isOneOrMore(isText),
  aliases: isListOf(isOneOrMore(isText)),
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
  pattern: isA('RegExp'),
  validate: isOneOrMore(isRule),
  beforeDeserialize: isFunction,
  afterDeserialize: isFunction,
  beforeSerialize: isFunction,
  afterSerialize: isFunction,
  keepHooks: (hooks) => isFlag(hooks) || isListOf(isHookName)(hooks),
  flatten: isFlag,
  load: (load) => isObject(load) && '~load' in load,
  onRequest: isFlag,
  description: isText,
  example: anything,
  deprecated: isFlag,
  formats: (formats) => isObject(formats) && Object.values(formats).every(isObject),
};

const MODEL_OPTIONS = [
  'name',
  'naming',
  'formats',
  'create',
  'expose',
  'typeArguments',
  'validate',
  'grants',
  'description',
];
/** A flattened field has no key of its own to name, to leave out or to hook into. */
const NOT_WITH_FLATTEN = [
  'optional',
  'nullable',
  'name',
  'aliases',
  'beforeDeserialize',
  'afterSerialize',
  'load',
  'onRequest',
] as const;
const SIDES = ['serialize', 'deserialize', 'request', 'response'];

/** A grant with any other key would be wider than its author meant. */
function isGrant(grant: unknown): boolean {
  if (!isObject(grant) || Object.keys(grant).some((key) => key !== 'row' && key !== 'viewer')) return false;
  return typeof grant.row === 'function' && typeof grant.viewer === 'function';
}

export function checkModel(name: string, options: ModelOptions): void {
  refuseUnknownOptions(name, options, MODEL_OPTIONS);
  checkNaming(name, options.naming);
  if ((options.expose ?? 'all') !== 'all')
    refuse(name, IS_BRIEF ? '[option]' : "has an unknown expose. Write 'all', or leave it out.");
  if (!isObject(options.typeArguments ?? {}))
    refuse(name, IS_BRIEF ? '[option]' : 'needs its typeArguments by name, as in { T: User }.');
  if (!isOneOrMore(isRule)(options.validate ?? []))
    refuse(name, IS_BRIEF ? '[option]' : 'needs a function, a rule or a schema to validate.');
  const { grants = {} } = options;
  if (!isObject(grants) || !Object.values(grants).every(isOneOrMore(isGrant)))
    refuse(name, IS_BRIEF ? '[option] grants' : 'needs its grants by group, as in { self: { row, viewer } }.');
  for (const format of Object.values(options.formats ?? {})) {
    refuseUnknownOptions(name, format, ['naming']);
    checkNaming(name, format.naming);
  }
}

export function checkField(model: string, property: string, field: FieldMetadata): void {
  const where = `${model}.${property}`;
  if (property === '__proto__') refuse(where, 'cannot be a field.');
  checkFieldOptions(where, field);
  for (const [format, override] of Object.entries(field.formats ?? {})) {
    checkFieldOptions(`${where}, in the format '${format}',`, { ...field, ...override });
  }
}

export function checkFieldOptions(where: string, field: FieldMetadata): void {
  refuseUnknownOptions(where, field, Object.keys(FIELD_OPTIONS));
  for (const [option, value] of Object.entries(field) as [keyof FieldMetadata, unknown][]) {
    if (value !== undefined && !FIELD_OPTIONS[option](value))
      refuse(where, IS_BRIEF ? `[option] ${option}` : `cannot use ${describe(value)} as its ${option}.`);
  }
  const problem = contradictionIn(field);
  if (problem) refuse(where, problem);
}

function contradictionIn(field: FieldMetadata): string | undefined {
  const { groups, only, min, max } = field;
  const [since, until] = [field.since, field.until].map(parseVersion);
  if (!field.exclude && !('type' in field)) {
    return IS_BRIEF
      ? '[type]'
      : 'has no type, and none can be inferred. Name it, as in @Field(String), @Field([String]) or @Field(() => User).';
  }
  if ('groups' in field && !(isListOf(isText)(groups) && groups!.length)) {
    return IS_BRIEF ? '[option] groups' : "needs its groups as a list of names, as in groups: ['admin'].";
  }
  if (('since' in field && !since) || ('until' in field && !until)) {
    return IS_BRIEF ? '[option] since, until' : "has a malformed version. Write dotted numbers, as in '1.10'.";
  }
  if (since && until && !isBefore(since, until))
    return IS_BRIEF ? '[misfit]' : 'is in no version: since must come before until.';
  if (only !== undefined && !SIDES.includes(only)) {
    return IS_BRIEF
      ? '[option] only'
      : "has an unknown only. Write 'serialize', 'deserialize', 'request' or 'response'.";
  }
  if (min !== undefined && max !== undefined && min > max)
    return IS_BRIEF ? '[misfit]' : 'accepts nothing: min is greater than max.';
  if (field.writeDefault && field.default === undefined)
    return IS_BRIEF ? '[misfit]' : 'has writeDefault, but no default.';
  if (field.load && only !== 'response' && only !== 'serialize')
    return IS_BRIEF ? '[misfit]' : 'is loaded, so only a response can have it.';
  if (field.name?.length === 0 && field.name !== '') return IS_BRIEF ? '[option]' : 'has an empty path for its name.';
  const misfit = field.flatten && NOT_WITH_FLATTEN.find((option) => !!field[option]);
  return misfit ? `is flattened, and so cannot have the option ${misfit}.` : undefined;
}
