import { partsOf, type DeclaredParts } from '../calls/declared-parts.js';
import type { Engine } from '../calls/engine.js';
import type { Convert, Run } from '../calls/run.js';
import { enter, RETURNED, type Candidate } from '../calls/user-call.js';
import { refuseInvalidDate, refusePromise, returnedNothing } from '../calls/user-code.js';
import { convertEntries } from '../converters/collections.js';
import { writeReturned, type Claimed } from '../converters/returned.js';
import { declarationOf } from '../declarations/declaration.js';
import type { Entry } from '../declarations/entries.js';
import type { OfferedPlan, Plan } from '../plans/plan.js';
import { coercedFor } from '../scalars/coercion.js';
import { scalarConverter } from '../scalars/scalars.js';
import { classOf, isObject, isPlain, tagOf } from '../values/inspect.js';
import { literalFrom } from '../values/text.js';
import { planBehind } from './passing.js';

export function claims({ serializer }: Entry, plan: OfferedPlan, value: unknown, format: string | null): boolean {
  return plan.mode.writes
    ? serializer.supportsSerialize!(value, format)
    : serializer.supportsDeserialize!(value, plan.name, format);
}

/** A query or a CSV cell has lost the difference between 1 and '1', so a serializer gets to see both. */
export function literalIn({ mode, name }: OfferedPlan, value: unknown): number | boolean | undefined {
  return mode.coerces && !mode.writes && typeof value === 'string' && name !== 'string'
    ? literalFrom(value)
    : undefined;
}

/** Asks a plan's serializers from rank `first` on. The first to claim the value converts it, and otherwise `fallback`. */
export function offer(
  plan: OfferedPlan,
  value: unknown,
  run: Run,
  depth: number,
  fallback: Convert,
  builtIn: Candidate['builtIn'],
  first = 0,
): unknown {
  if (value === undefined || plan.candidates.at(-1)!.rank < first) return fallback(value, run, depth);
  const { format, context } = run.setup;
  const { writes } = plan.mode;
  const literal = literalIn(plan, value);
  const parts = writes ? partsOf(plan, value, run) : run.parts;

  for (const entry of plan.candidates) {
    if (entry.rank < first) continue;
    const candidate: Candidate = { plan, entry, builtIn };
    const call = enter(run, depth, entry.name, writes ? undefined : value, parts);
    call.candidate = candidate;
    call.value = value;
    let result: unknown;
    try {
      const takesLiteral: boolean = literal !== undefined && claims(entry, plan, literal, format);
      if (!takesLiteral && !claims(entry, plan, value, format)) continue;
      const data: unknown = takesLiteral ? literal : value;
      result = writes
        ? entry.serializer.serialize!(data, format, context)
        : entry.serializer.deserialize!(data, plan.name, format, context);
    } catch (error) {
      return run.threw(error, entry.name);
    } finally {
      call.depth = RETURNED;
    }
    return accept(candidate, value, result, run, depth, parts, fallback);
  }
  return fallback(value, run, depth);
}

/** What comes of the result that a serializer has `returned` for a value. */
export function accept(
  { plan, entry, builtIn }: Candidate,
  value: unknown,
  returned: unknown,
  run: Run,
  depth: number,
  parts: DeclaredParts | undefined,
  fallback: Convert,
): unknown {
  const declared = planBehind(entry, plan, run, depth);
  if (declared) return builtIn(declared)(value, run, depth);
  if (returned === undefined) return returnedNothing(run, entry.name);
  const isScalar = typeof returned !== 'object';
  const result = isScalar ? returned : refusePromise(returned, run, entry.name);
  if (plan.mode.writes) {
    return writeReturned(result, run, depth, parts, isScalar ? undefined : claimOf(plan, value, fallback));
  }
  // These types share the className of every string or number, and must keep their narrower range.
  if (result === undefined) return result;
  if (plan.fallback.kind === 'enum') return fallback(result, run, depth);
  if (isInteger(plan.fallback))
    return scalarConverter({ kind: 'integer', name: plan.name, mode: plan.mode })(result, run, depth);
  return refuseInvalidDate(result, run, entry.name);
}

export function isInteger(plan: Plan): boolean {
  return (plan.kind === 'wrapper' ? plan.standsFor : plan.kind) === 'integer';
}

/** A value keeps its declared type if the serializer hands it back, alone or in a wrapper. */
function claimOf({ fallback: builtIn }: OfferedPlan, value: unknown, fallback: Convert): Claimed | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  if (builtIn.kind !== 'foreign') return { value, write: fallback };
  if (!isObject(value) || isPlain(value) || tagOf(value) !== 'Object' || declarationOf(classOf(value)))
    return undefined;
  // The serializer vouches for this one instance of an undeclared class, as `JSON.stringify` would show it.
  const write: Convert = (_value, run, depth) => {
    if (typeof value.toJSON === 'function') return writeReturned((value.toJSON as () => unknown)(), run, depth);
    return convertEntries(Object.entries(value), writeReturned, run, depth);
  };
  return { value, write };
}

export function offeringConverter(plan: OfferedPlan, { converterOf }: Engine): Convert {
  const fallback = converterOf(plan.fallback);
  const coerces = plan.mode.writes && plan.mode.coerces;
  // A serializer that declined a row's 1 is asked again about the `true` that it stands for.
  const otherwise: Convert = (value, run, depth) => {
    const coerced = coercedFor(plan, value);
    return coerced === value ? fallback(value, run, depth) : offer(plan, coerced, run, depth, fallback, converterOf);
  };
  return (value, run, depth) => offer(plan, value, run, depth, coerces ? otherwise : fallback, converterOf);
}
