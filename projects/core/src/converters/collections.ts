import type { Engine } from '../calls/engine.js';
import type { Convert, Run } from '../calls/run.js';
import { isOwnCollection } from '../declarations/own-collections.js';
import type { Mode } from '../plans/mode.js';
import type { ListPlan } from '../plans/plan.js';
import type { Entries } from '../values/inspect.js';
import { put } from '../values/keys.js';

export function convertItems(
  items: readonly unknown[],
  convert: Convert,
  run: Run,
  depth: number,
): unknown[] | undefined {
  if (depth >= run.limit) return run.tooDeep();
  const result: unknown[] = [];
  for (let index = 0; index < items.length; index++) {
    const { count: mark, lastFault } = run;
    result.push(convert(items[index], run, depth + 1));
    if (run.count === mark) continue;
    run.locate(mark, index);
    // An item that is left out spoils nothing around it.
    if (run.leavesOut(mark)) {
      run.lastFault = lastFault;
      result.pop();
    }
    if (run.halted) break;
  }
  return result;
}

/** The items that a plan is to read or write. A query string cannot tell one value from a list of one. */
export function itemsOf(value: unknown, mode: Mode, run: Run): readonly unknown[] | undefined {
  if (Array.isArray(value)) return value as unknown[];
  if (mode.writes) return isOwnCollection(value) ? [...value] : run.mismatch('an array', value);
  return mode.coerces && typeof value === 'string' ? [value] : run.mismatch('an array', value);
}

export function arrayConverter(plan: ListPlan, engine: Engine): Convert {
  const convert = engine.converterOf(plan.item);
  return (value, run, depth) => {
    const items = itemsOf(value, plan.mode, run);
    return items && convertItems(items, convert, run, depth);
  };
}

/** Converts the values of wire keys into `result`. An `undefined` value is left out. */
export function convertEntries(
  entries: Iterable<readonly [string, unknown]>,
  convert: Convert,
  run: Run,
  depth: number,
  result: Entries = {},
): Entries | undefined {
  if (depth >= run.limit) return run.tooDeep();
  for (const [key, entry] of entries) if (!convertEntry(key, entry, convert, run, depth, result)) break;
  return result;
}

/** The same for an object's own keys, without making a list of them first. */
export function convertRecord(
  record: Entries,
  convert: Convert,
  run: Run,
  depth: number,
  result: Entries = {},
  takes?: (key: string) => boolean,
): Entries | undefined {
  if (depth >= run.limit) return run.tooDeep();
  for (const key in record) {
    // In this spelling and in this loop, V8 knows the answer without a call.
    if (!Object.prototype.hasOwnProperty.call(record, key) || (takes && !takes(key))) continue;
    if (!convertEntry(key, record[key], convert, run, depth, result)) break;
  }
  return result;
}

/** Returns whether the run goes on. */
function convertEntry(
  key: string,
  entry: unknown,
  convert: Convert,
  run: Run,
  depth: number,
  result: Entries,
): boolean {
  if (entry === undefined) return true;
  const mark = run.count;
  const value = convert(entry, run, depth + 1);
  if (value !== undefined && !run.leavesOut(mark)) put(result, key, value);
  if (run.count !== mark) run.locate(mark, key);
  return !run.halted;
}

/** A map's entries under wire keys. Two keys with the same text, such as `1` and `'1'`, would lose one value. */
export function withWireKeys(
  map: Map<unknown, unknown>,
  writeKey: Convert,
  run: Run,
  depth: number,
): Map<string, unknown> {
  const entries = new Map<string, unknown>();
  for (const [key, value] of map) {
    const written = writeKey(key, run, depth) as string | number | boolean | object | undefined;
    if (typeof written === 'object') run.mismatch('a key that can be text', written);
    else if (written === undefined) break;
    else if (entries.has(String(written))) run.report('duplicate_key', 'Two keys of this map have the same text.');
    else entries.set(String(written), value);
  }
  return entries;
}
