import type { HookContext } from '../models/options.js';
import { COERCE, converterOf, WRITE, type FieldPlan } from '../plan/plan.js';
import { isObject, type Entries } from '../values/inspect.js';
import { own } from '../values/keys.js';
import { attempt, refuseInvalidDate } from './calls.js';
import { checkOf, checkSize } from './checks.js';
import { holdsEmptyText } from './coercion.js';
import { DeclaredParts } from './declared-parts.js';
import { copyOfDefault } from './defaults.js';
import { writeReturned } from './returned.js';
import type { Run } from './run.js';

/**
 * Converts one field of `source` for `target`, and gives its issues their path. It returns `undefined` to leave the
 * field out. The caller fetches the `value` of a direct field, since generated code does that faster.
 */
export type ConvertField = (value: unknown, source: Entries, target: Entries, run: Run, depth: number) => unknown;

export function fieldConverter(field: FieldPlan): ConvertField {
  return field.plan.mode & WRITE ? fieldWriter(field) : fieldReader(field);
}

/** The value at a wire path. A `null` on the way is a missing key, and any other value that has no keys an issue. */
export function dig(data: Entries, path: readonly string[], run?: Run): unknown {
  let value: unknown = data;
  for (const [index, key] of path.entries()) {
    if (!isObject(value)) {
      if (value === undefined || value === null) return undefined;
      return run?.add({ code: 'invalid_type', path: path.slice(0, index), message: 'Expected an object.' });
    }
    value = key in Object.prototype ? own(value, key) : value[key];
  }
  return value;
}

/** The spelling under which a field was sent: its name, else the first alias that is there. */
export function sentPath(field: FieldPlan, data: Entries): readonly string[] {
  return (
    (field.aliases.length && [field.path, ...field.aliases].find((path) => dig(data, path) !== undefined)) || field.path
  );
}

export function fieldReader(field: FieldPlan, convert = converterOf(field.plan)): ConvertField {
  const { before, after } = field;
  const check = field.checked && checkOf(field.declaration);
  const emptyIsMissing = field.plan.mode & COERCE && !before && !holdsEmptyText(field.plan);

  return (value, plain, instance, run, depth) => {
    const { count: mark, faults } = run;
    const path = sentPath(field, plain);
    if (!field.direct) value = dig(plain, path, run);
    if (run.count !== mark) return undefined;
    if (before && value !== undefined)
      value = callHook('beforeDeserialize', before, value, instance, plain, run, depth, value);

    if (value !== undefined && !(emptyIsMissing && value === '')) {
      value = convert(value, run, depth);
      if (check && isSound(value, run, faults)) {
        check(value, run, depth);
        if (run.faults !== faults) value = undefined;
      } else if (check && run.salvage && value !== undefined) {
        // What is left of a value must not be kept against its rules, and is not fit to be shown to them.
        if (field.declaration.validate || !checkSize(field.declaration, value, run)) value = undefined;
      }
      if (after && isSound(value, run, faults)) {
        value = callHook('afterDeserialize', after, value, instance, plain, run, depth, value);
        value = refuseInvalidDate(value, run, 'afterDeserialize');
      } else if (after) value = undefined;
    } else if (run.count !== mark) value = undefined;
    else if (field.default !== undefined) value = defaultOf(field, run, depth);
    else value = field.optional ? undefined : run.report('missing', 'This field is required.');

    if (run.count !== mark) run.locate(mark, ...path);
    return value;
  };
}

function fieldWriter(field: FieldPlan): ConvertField {
  const { property, before, after, declaration } = field;
  const convert = converterOf(field.plan);
  const isWanted = (instance: Entries, run: Run, depth: number): unknown =>
    !declaration.when ||
    attempt(run, depth, 'when', () => declaration.when!(instance, { key: property, context: run.binding.context }));

  return (value, instance, plain, run, depth) => {
    const mark = run.count;
    if (field.direct || isWanted(instance, run, depth)) {
      if (!field.direct) value = instance[property];
      if (typeof value === 'function' && property in Object.prototype) value = undefined;
      if (value === undefined && field.default !== undefined) value = defaultOf(field, run, depth);
      if (before && value !== undefined)
        value = callHook('beforeSerialize', before, value, instance, plain, run, depth);
      const source = value;
      if (value !== undefined) value = convert(value, run, depth);
      if (after && isSound(value, run, mark)) {
        const parts = typeof source === 'object' ? new DeclaredParts(field.plan, source, run.parts) : run.parts;
        value = callHook('afterSerialize', after, value, instance, plain, run, depth, undefined, parts);
        value = writeReturned(value, run, depth, parts);
      }
    }
    if (run.count !== mark) run.locate(mark, ...field.path);
    return value;
  };
}

/** Whether a value is fit for a user's callback: it is there, and nothing was wrong with it. */
function isSound(value: unknown, run: Run, faults: number): boolean {
  return value !== undefined && run.faults === faults && !run.halted;
}

function callHook(
  name: string,
  hook: (value: unknown, context: HookContext) => unknown,
  value: unknown,
  instance: Entries,
  plain: Entries,
  run: Run,
  depth: number,
  input?: unknown,
  parts?: DeclaredParts,
): unknown {
  const { format, context } = run.binding;
  return attempt(run, depth, name, () => hook(value, { instance, plain, format, context }), input, parts);
}

function defaultOf({ default: value, plan }: FieldPlan, run: Run, depth: number): unknown {
  if (typeof value === 'function') return attempt(run, depth, 'default', value as () => unknown);
  if (typeof value !== 'object' || plan.mode & WRITE) return value;
  return attempt(run, depth, 'Copying the default', () => copyOfDefault(value));
}

/** A getter or setter threw. The rest of its model is given up. */
export function accessorThrew(error: unknown, field: FieldPlan, run: Run): undefined {
  const mark = run.count;
  run.threw(error, `The accessor of ${field.property}`);
  run.locate(mark, ...field.path);
}
