import type { Run } from '../calls/run.js';
import { takesValue, type Member } from '../plans/home.js';
import type { Home } from '../plans/plan.js';
import type { Entries } from '../values/inspect.js';
import { passedThrough, Rebuilt } from './rebuilt.js';
import { proxyOf } from './row-proxy.js';
import { isRequired, traitsOf } from './traits.js';
import { Watch, type Gap } from './watch.js';

/** What a field that is a getter has for a source that is no instance. The source has the value `held` for it. */
export function getterValueOf(home: Home, row: Entries, property: string, held: unknown, run: Run): unknown {
  if (held === undefined) return computeOn(home, row, property, run);
  return takesValue(traitsOf(home).members.get(property)!) ? passedThrough(home, row, property, run) : held;
}

const spoilsGetter = ({ field, isAbsent }: Gap): boolean => !!isAbsent || isRequired(field);

/** Runs a class's getter on a row. It gives nothing if the getter reads what the row lacks. */
export function computeOn(home: Home, row: Entries, property: string, run?: Run): unknown {
  const member = traitsOf(home).members.get(property)!;
  try {
    return computeWith(home, row, (seen): unknown => member.get!.call(seen), run);
  } catch (error) {
    if (error instanceof TypeError && !failsAlike(home, row, member, error)) return undefined;
    throw error;
  }
}

/** What a function makes of a row. It gives nothing if the function reads what the row lacks. */
export function computeWith(home: Home, row: Entries, compute: (row: Entries) => unknown, run?: Run): unknown {
  const watch = new Watch(spoilsGetter, run);
  watch.lending++;
  try {
    const value = compute(proxyOf(row, home, watch));
    return watch.gaps?.length ? undefined : value;
  } catch (error) {
    if (watch.gaps?.length) return undefined;
    throw error;
  }
}

/** A row lacks every #private field, which shows as a `TypeError`. A bug in the getter throws on a real instance too. */
function failsAlike(home: Home, row: Entries, member: Member, error: TypeError): boolean {
  try {
    new Rebuilt(home, row, member.model).read(member);
    return false;
  } catch (other) {
    return other instanceof TypeError && other.message === error.message;
  }
}
