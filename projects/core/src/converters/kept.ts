// Under `keepUnknown`, what was read and is declared nowhere stays with the instance until it is written back.
import { JSON_WIRE, SEALED, type Run } from '../calls/run.js';
import type { ModelDeclaration } from '../declarations/declaration.js';
import { keepingOf } from '../plans/declared-keys.js';
import type { FieldPlan, Keeping, KnownKeys, ModelPlan } from '../plans/plan.js';
import type { TypePlanner } from '../plans/type-planner.js';
import { copy } from '../values/copy.js';
import { isObject, isPlain, type Entries } from '../values/inspect.js';
import { own, put } from '../values/keys.js';
import { Numeral, spellingAt } from '../values/numerals.js';
import { putSparsely } from '../values/sparse.js';
import type { KeepingBehaviour } from './model-steps.js';
import { restoreUntouched, sentValuesOf } from './untouched.js';

/** An object's keys in their order. A declared one holds nothing, and the wrapper of a nested name a `Remainder`. */
class Remainder {
  constructor(
    readonly keys: readonly string[],
    readonly values: readonly unknown[],
  ) {}
}

/** What rows that were read alike have in common. */
interface Outline {
  readonly format: string | null;
  readonly wire: string;
  readonly keys: readonly string[];
  /** The fields whose originals are kept. */
  readonly fields: readonly FieldPlan[];
}

/**
 * An outline, then the remainder's value for each of its keys, then the original of each of its fields. It is one array,
 * since a megabyte may hold half a million rows.
 */
type Kept = readonly [Outline, ...unknown[]];

const NO_FIELDS: readonly FieldPlan[] = [];

const keptByInstance = /* @__PURE__ */ new WeakMap<object, Kept>();
const lastOutlines = /* @__PURE__ */ new WeakMap<ModelPlan, Outline>();

const keepingBehaviour: KeepingBehaviour = (plan) => {
  if (plan.mode.writes) return (plain, source, run) => restoreUnknown(plan, plain, source, run);
  return (instance, data, run, depth) => {
    keepUnknown(plan, instance, data, run, depth);
    return instance;
  };
};

export function planKeeping(planner: TypePlanner, model: ModelDeclaration): Keeping {
  return { ...keepingOf(planner, model), behaviour: keepingBehaviour };
}

function keepUnknown(plan: ModelPlan, instance: Entries, data: Entries, run: Run, depth: number): void {
  const { wire = JSON_WIRE, setup } = run;
  if (wire === SEALED) return;
  const { keys, values } = remainderOf(data, plan.keeping!.declared, run, depth);
  if (!keys.length) return void keptByInstance.delete(instance);
  const sent = sentValuesOf(plan, data);
  const fields = sent.size ? [...sent.keys()] : NO_FIELDS;
  const kept: unknown[] = [shared(plan, { format: setup.format, wire, keys, fields }), ...values];
  for (const original of sent.values()) kept.push(original);
  // A copy has no spare room.
  keptByInstance.set(instance, kept.slice() as unknown as Kept);
}

/** The outline of the row before, if that is equal. */
function shared(plan: ModelPlan, outline: Outline): Outline {
  const last = lastOutlines.get(plan);
  const isHome = last?.format === outline.format && last.wire === outline.wire;
  if (isHome && haveSameItems(last.keys, outline.keys) && haveSameItems(last.fields, outline.fields)) return last;
  lastOutlines.set(plan, outline);
  return outline;
}

function haveSameItems(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.length === b.length && a.every((item, index) => item === b[index]);
}

function remainderOf(data: Entries, declared: KnownKeys, run: Run, depth: number): Remainder {
  const keys = Object.keys(data);
  const values = keys.map((key) => {
    const below = declared.get(key);
    if (below === null) return undefined;
    const mark = run.count;
    const value = data[key];
    const kept =
      below && isObject(value) ? remainderOf(value, below, run, depth + 1) : copyAt(data, key, run, depth + 1);
    if (run.count !== mark) run.locate(mark, key);
    return kept;
  });
  return new Remainder(keys, values);
}

/** A copy of what a key holds, with each number as its text spelt it. */
function copyAt(holder: object, key: string, run: Run, depth: number): unknown {
  const value = (holder as Entries)[key];
  if (!Array.isArray(value) && !isPlain(value)) return spellingAt(holder, key) ?? copy(value);
  if (depth >= run.limit) return run.tooDeep();
  if (Array.isArray(value)) return value.map((_, index) => copyAt(value, String(index), run, depth + 1));
  return mapValues(value, (inner) => copyAt(value, inner, run, depth + 1));
}

/** An object with the same keys, less those that hold nothing. */
function mapValues(object: Entries, valueAt: (key: string) => unknown): Entries {
  const result: Entries = {};
  for (const key of Object.keys(object)) if (object[key] !== undefined) putSparsely(result, key, valueAt(key));
  return result;
}

/** What was written of an instance, with what it kept from this format and encoding back in place. */
function restoreUnknown(plan: ModelPlan, plain: Entries, instance: Entries, run: Run): Entries {
  const kept = keptByInstance.get(instance);
  const outline = kept?.[0];
  const isHome = outline?.format === run.setup.format && outline.wire === (run.wire ?? JSON_WIRE);
  if (!isHome) return plain;
  const { keys, fields } = outline;
  const values = kept!.slice(1);
  const keeping = plan.keeping!;
  if (fields.length) {
    const sent = new Map(
      fields.map(({ declaration, plan }, index) => [declaration, { plan, original: values[keys.length + index] }]),
    );
    restoreUntouched(plan, plain, instance, sent, run, writeKept);
  }
  return merge(plain, new Remainder(keys, values), keeping.declared, run, (key) => keeping.hides(key));
}

function merge(
  written: Entries,
  { keys, values }: Remainder,
  declared: KnownKeys | undefined,
  run: Run,
  isHidden: (key: string) => boolean,
): Entries {
  const result: Entries = {};
  let unplaced = Object.keys(written).length;
  keys.forEach((key, index) => {
    const kept = values[index];
    let value = own(written, key);
    if (value !== undefined) unplaced--;
    const below = kept === undefined ? null : declared?.get(key);
    // The class that writes may declare more than the one that read.
    const isUnknown = below !== null && !(below === undefined && isHidden(key));
    if (isUnknown && kept instanceof Remainder)
      value = merge((value ?? {}) as Entries, kept, below, run, (inner) => isHidden(`${key}.${inner}`));
    else if (isUnknown && value === undefined && !(below && isObject(kept))) value = writeKept(kept, run);
    if (value !== undefined) putSparsely(result, key, value);
  });
  for (const key of unplaced ? Object.keys(written) : [])
    if (!Object.hasOwn(result, key)) put(result, key, written[key]);
  return result;
}

function writeKept(value: unknown, run: Run): unknown {
  if (value instanceof Numeral) return run.numeral(value);
  if (typeof value === 'bigint' && (run.wire ?? JSON_WIRE) === JSON_WIRE)
    return run.numeral(new Numeral(String(value)));
  if (Object.is(value, -0)) run.needsExactText = true;
  if (Array.isArray(value)) return value.map((item) => writeKept(item, run));
  return isPlain(value) ? mapValues(value, (key) => writeKept(value[key], run)) : copy(value);
}
