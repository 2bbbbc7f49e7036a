// Under `keepUnknown`, what was read and is declared nowhere stays with the instance until it is written back.
import { JSON_WIRE, SEALED, type Run } from '../calls/run.js';
import type { KnownKeys, ModelPlan } from '../plans/plan.js';
import { copy } from '../values/copy.js';
import { isObject, isPlain, type Entries } from '../values/inspect.js';
import { own, put } from '../values/keys.js';
import { Numeral, spellingAt } from '../values/numerals.js';
import { restoreUntouched, sentValuesOf, type SentValues } from './untouched.js';

/** An object's keys in their order. A declared one holds nothing, and the wrapper of a nested name a `Remainder`. */
class Remainder extends Map<string, unknown> {}

interface Kept {
  readonly format: string | null;
  readonly wire: string;
  readonly remainder: Remainder;
  readonly sent: SentValues | undefined;
}

const keptByInstance = /* @__PURE__ */ new WeakMap<object, Kept>();

export function keepUnknown(plan: ModelPlan, instance: Entries, data: Entries, run: Run, depth: number): void {
  const { wire = JSON_WIRE, setup } = run;
  if (wire === SEALED) return;
  const remainder = remainderOf(data, plan.keeping!.declared, run, depth);
  keptByInstance.set(instance, { format: setup.format, wire, remainder, sent: sentValuesOf(plan, data) });
}

function remainderOf(data: Entries, declared: KnownKeys, run: Run, depth: number): Remainder {
  const remainder = new Remainder();
  for (const key of Object.keys(data)) {
    const mark = run.count;
    const below = declared.get(key);
    const value = data[key];
    if (below && isObject(value)) remainder.set(key, remainderOf(value, below, run, depth + 1));
    else remainder.set(key, below === null ? undefined : copyAt(data, key, run, depth + 1));
    if (run.count !== mark) run.locate(mark, key);
  }
  return remainder;
}

/** A copy of what a key holds, with each number as its text spelt it. */
function copyAt(holder: object, key: string, run: Run, depth: number): unknown {
  const value = (holder as Entries)[key];
  if (!Array.isArray(value) && !isPlain(value)) return spellingAt(holder, key) ?? copy(value);
  if (depth >= run.limit) return run.tooDeep();
  if (Array.isArray(value)) return value.map((_, index) => copyAt(value, String(index), run, depth + 1));
  return Object.fromEntries(Object.keys(value).map((inner) => [inner, copyAt(value, inner, run, depth + 1)]));
}

/** What was written of an instance, with what it kept from this format and encoding back in place. */
export function restoreUnknown(plan: ModelPlan, plain: Entries, instance: Entries, run: Run): Entries {
  const kept = keptByInstance.get(instance);
  const isHome = kept?.format === run.setup.format && kept.wire === (run.wire ?? JSON_WIRE);
  if (!isHome) return plain;
  const keeping = plan.keeping!;
  if (kept.sent) restoreUntouched(plan, plain, instance, kept.sent, run, writeKept);
  return merge(plain, kept.remainder, keeping.declared, run, (key) => keeping.hides(key));
}

function merge(
  written: Entries,
  remainder: Remainder,
  declared: KnownKeys | undefined,
  run: Run,
  isHidden: (key: string) => boolean,
): Entries {
  const result: Entries = {};
  let unplaced = Object.keys(written).length;
  remainder.forEach((kept, key) => {
    let value = own(written, key);
    if (value !== undefined) unplaced--;
    const below = kept === undefined ? null : declared?.get(key);
    // The class that writes may declare more than the one that read.
    const isUnknown = below !== null && !(below === undefined && isHidden(key));
    if (isUnknown && kept instanceof Remainder)
      value = merge((value ?? {}) as Entries, kept, below, run, (inner) => isHidden(`${key}.${inner}`));
    else if (isUnknown && value === undefined && !(below && isObject(kept))) value = writeKept(kept, run);
    if (value !== undefined) put(result, key, value);
  });
  for (const key of unplaced ? Object.keys(written) : []) if (!remainder.has(key)) put(result, key, written[key]);
  return result;
}

function writeKept(value: unknown, run: Run): unknown {
  if (value instanceof Numeral) return run.numeral(value);
  if (typeof value === 'bigint' && (run.wire ?? JSON_WIRE) === JSON_WIRE)
    return run.numeral(new Numeral(String(value)));
  if (Object.is(value, -0)) run.needsExactText = true;
  if (Array.isArray(value)) return value.map((item) => writeKept(item, run));
  if (!isPlain(value)) return copy(value);
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  return Object.fromEntries(entries.map(([key, item]) => [key, writeKept(item, run)]));
}
