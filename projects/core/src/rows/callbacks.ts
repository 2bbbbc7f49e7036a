// How `when`, a rule and a writing hook get to see a source as the instance that they were written for.
import type { Run } from '../calls/run.js';
import { silence } from '../calls/user-code.js';
import { SerializationError } from '../errors/errors.js';
import type { FieldPlan, Home, Plan } from '../plans/plan.js';
import { classOf, type Entries } from '../values/inspect.js';
import type { Expected } from './nested-rows.js';
import { proxyOf } from './row-proxy.js';
import { derivedModelOf, isRequired, isStored, traitsOf } from './traits.js';
import { Watch, type Gap } from './watch.js';
import { isWhole } from './wholeness.js';

/** Calls back with a value, or with what stands for it. */
export type Ask = (callback: (value: unknown) => unknown) => unknown;

/** What a callback says of the proxies for a value, or what `unsure` gives if it has read something that they lack. */
function consult(
  expected: Expected,
  value: unknown,
  watch: Watch,
  callback: (value: unknown) => unknown,
  unsure: (gap: Gap) => unknown,
): unknown {
  try {
    const verdict = callback(watch.over(expected, value));
    if (!watch.gaps?.length) return verdict;
    silence(verdict);
  } catch (error) {
    if (!watch.gaps?.length) throw error;
  }
  return unsure(watch.gaps[0]);
}

/** A getter on a row reads columns that are no fields, and one that is absent was not selected. */
function isUnselected({ field, isAbsent, isInLent }: Gap): boolean {
  return field ? isRequired(field) : !!isAbsent && !!isInLent;
}

/** What a field's `when` says of a source. */
export function isShown({ declaration, home, property }: FieldPlan, source: Entries, run: Run): unknown {
  const { context } = run.setup;
  const when = (value: unknown): unknown => declaration.when!(value as Entries, { key: property, context });
  return verdictOn(home, source, run, when, declaration.isByGrant);
}

/**
 * What a condition says of a source. If it reads what the source lacks, it does not hold. A grant needs no watching for
 * a property that is no field, even under `strict`, since `undefined` equals nothing.
 */
export function verdictOn(
  home: Home,
  source: Entries,
  run: Run,
  condition: (value: unknown) => unknown,
  isGrant = false,
): unknown {
  const isWary = run.setup.isStrict && !isGrant;
  if (!isWary && isWhole(home, source, run)) return condition(source);

  const matters = (gap: Gap): boolean => isUnselected(gap) || (isWary && !gap.field) || isDropped(gap);
  return consult(home, source, new Watch(matters, run, true), condition, (gap) => {
    if (isGrant || !isDropped(gap)) return false;
    const { name } = classOf(gap.source);
    throw new SerializationError(`This field's when reads ${gap.key}, which ${name} lacks. Give it that property.`);
  });
}

/** Whether an instance of a derived class is asked for a property that it was derived without. */
function isDropped({ source, key, isAbsent }: Gap): boolean {
  const model = isAbsent ? derivedModelOf(source) : undefined;
  return !!model && (model.fields.get(key)?.exclude ?? !model.fields.has(key));
}

/** Asks a rule about a derived instance that was just read. It has all that it can have, except its origin's members. */
export function askingOfDerived(home: Home, instance: unknown): Ask {
  return (rule) => rule(proxyOf(instance as Entries, home, new Watch(() => false, undefined)));
}

/** Asks a rule about a stored value that a patch has changed. */
export function askingOfStored(expected: Expected, value: unknown, run: Run): Ask {
  const matters = ({ field }: Gap): boolean => isRequired(field) && isStored(field!);
  const unsure = ({ key }: Gap): never => {
    const message = `This cannot be checked, since the stored value lacks ${key}. Load that too.`;
    throw new SerializationError(message, { issues: [{ code: 'unsupported', path: [], message }] });
  };
  return (rule) =>
    isWhole(expected, value, run) ? rule(value) : consult(expected, value, new Watch(matters, run, true), rule, unsure);
}

/** Calls a writing hook with its value and its instance. It gives nothing if the hook cannot tell what to hide. */
export function withInstance(
  { home }: FieldPlan,
  value: unknown,
  /** The plan of the value, if that is still the program's. */
  plan: Plan | undefined,
  source: Entries,
  run: Run,
  hook: (value: unknown, instance: Entries) => unknown,
): unknown {
  const traits = traitsOf(home);
  // No older program has a loaded field, which even an instance lacks.
  const isStrict = run.setup.isStrict || traits.hasLoads;
  const isAsGood = isStrict ? isWhole(home, source, run) : !traits.members.size || source instanceof traits.class;
  if (isAsGood) return hook(value, source);

  const watch = new Watch((gap) => (isStrict || !!gap.isInLent) && isUnselected(gap), isStrict ? run : undefined);
  const result = hook(isStrict ? watch.over(plan, value) : value, proxyOf(source, home, watch));
  return watch.gaps?.length ? silence(result) : watch.release(result);
}
