import { heldBy } from '../calls/declared-parts.js';
import type { Run } from '../calls/run.js';
import type { Home } from '../plans/plan.js';
import { isPlain, type Entries } from '../values/inspect.js';
import { mapRows, type Expected } from './nested-rows.js';
import { derivedModelOf, traitsOf } from './traits.js';

/** The home as which an object was found whole, or `null` if it was not. */
type Findings = Map<object, Home | null>;

/** Objects may lead to each other, so what is found is kept for the run: with accessors left alone, and with them asked. */
const findingsByRun = /* @__PURE__ */ new WeakMap<Run, [Findings, Findings]>();

/**
 * Whether a value has all that an instance has, at every depth. An accessor may load a relation, so unless
 * `asksAccessors`, a required field that is one counts as lacking.
 */
export function isWhole(expected: Expected, value: unknown, run: Run, asksAccessors = false): boolean {
  const pending: [Entries, Home][] = [];
  const meet = (row: Entries, home: Home): unknown => pending.push([row, home]);
  if ('kind' in expected) mapRows(expected, value, meet);
  else if (!hasOwnPart(expected, value as Entries, run, asksAccessors, meet)) return false;
  if (!pending.length) return true;

  if (!findingsByRun.has(run)) findingsByRun.set(run, [new Map<object, null>(), new Map<object, null>()]);
  const findings = findingsByRun.get(run)![+asksAccessors];
  for (const [row, home] of pending) {
    const found = findings.get(row);
    if (found === home) continue;
    findings.set(row, home);
    if (found === undefined && hasOwnPart(home, row, run, asksAccessors, meet)) continue;
    // Any of them may lead to this one. To take one for lacking costs only a proxy.
    for (const [met] of pending) findings.set(met, null);
    return false;
  }
  return true;
}

/** Whether one object is whole, apart from the rows in its fields, each of which it hands to `meet`. */
function hasOwnPart(
  home: Home,
  row: Entries,
  run: Run,
  asksAccessors: boolean,
  meet: (row: Entries, home: Home) => unknown,
): boolean {
  const traits = traitsOf(home);
  const isLikeInstance =
    row instanceof traits.class || (traits.isLikeRow && !derivedModelOf(row) && traits.hasInitialKeys(row));
  if (!isLikeInstance) return false;
  const isOrdinary = row.constructor === traits.class || isPlain(row);
  for (const { property, isRequired, isAccessor } of traits.columns) {
    const value = asksAccessors || (isOrdinary && !isAccessor) ? peek(row, property) : heldBy(row, property);
    if (value === undefined && isRequired) return false;
    if (typeof value === 'object' && value !== null) mapRows(traits.planOf(property, run), value, meet);
  }
  return true;
}

/** A property that cannot be read is not there. */
function peek(row: Entries, property: string): unknown {
  try {
    return row[property];
  } catch {
    return undefined;
  }
}
