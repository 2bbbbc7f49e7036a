// What the types that hold entries share when a patch is merged into them.
import type { Merger, Target } from '../calls/behaviour.js';
import type { Run } from '../calls/run.js';
import { scalarTypeOf } from '../declarations/scalar-types.js';
import type { Plan } from '../plans/plan.js';
import { unwrapScalar } from '../scalars/scalars.js';
import { describe, isCollection, isPlain, tagOf, type Entries } from '../values/inspect.js';
import { own } from '../values/keys.js';
import { convertEntries } from './collections.js';

/** The place of one entry in a record or a map. */
export function entryIn({ path }: Target, key: string, current: unknown): Target {
  return { current, path: [...path, key] };
}

/** Reports a container of another kind than declared. A merge could not see its entries, and would drop them. */
export function wouldLoseEntries(current: unknown, declared: string, run: Run): boolean {
  if (typeof current !== 'object' || current === null) return false;
  if (scalarTypeOf(current) || unwrapScalar(current) !== current) return false;
  const isEmpty = isCollection(current) ? ![...current].length : isPlain(current) && !Object.keys(current).length;
  if (isEmpty) return false;
  const message = `Cannot merge into ${describe(current)} where ${declared} is declared. Declare the type that is there.`;
  run.report('unsupported', message);
  return true;
}

/** A new record with the old one's entries, less those that the patch sets to `null`. */
export function mergeRecord(
  item: Plan,
  merger: Merger,
  target: Target,
  data: Entries,
  run: Run,
  depth: number,
): Entries | undefined {
  const { current } = target;
  // RFC 7396 replaces a list, which only a place of any type may hold.
  const isReplaced = item.kind === 'dynamic' && (Array.isArray(current) || tagOf(current) === 'Set');
  if (!isPlain(current) && !isReplaced && wouldLoseEntries(current, 'a plain object', run)) return undefined;

  const result: Entries = isPlain(current) ? { ...current } : {};
  for (const [key, value] of Object.entries(data)) {
    if (run.halted) break;
    if (value === null) delete result[key];
    else convertEntries([[key, value]], merger.into(item, entryIn(target, key, own(result, key))), run, depth, result);
  }
  return result;
}
