import { DeclaredParts } from '../calls/declared-parts.js';
import type { Engine } from '../calls/engine.js';
import type { Convert, Run } from '../calls/run.js';
import { refuseInvalidDate, refusePromise, stack, type UserCall } from '../calls/user-code.js';
import { convertEntries } from '../converters/collections.js';
import { writeReturned, type Claimed } from '../converters/returned.js';
import { declarationOf } from '../declarations/declaration.js';
import type { Entry } from '../declarations/entries.js';
import { holdsOf, type OfferedPlan, type Plan } from '../plans/plan.js';
import { ROW_COERCIONS } from '../scalars/coercion.js';
import { scalarConverter } from '../scalars/scalars.js';
import { classOf, isObject, isPlain, tagOf } from '../values/inspect.js';
import { literalFrom } from '../values/text.js';
import { planBehind } from './passing.js';

/** A hand-written serializer at work on one value. `after` takes up from here. */
export interface SerializerCall extends UserCall {
  readonly plan: OfferedPlan;
  readonly entry: Entry;
  readonly value: unknown;
  /** The number or boolean that `value` spells, where it is text that is read with `coerce`. */
  readonly literal: unknown;
  /** Gives the converter for a built-in plan, which under `patch` merges. */
  readonly builtIn: (plan: Plan) => Convert;
}

export function claims({ serializer }: Entry, plan: OfferedPlan, value: unknown, format: string | null): boolean {
  return plan.mode.writes
    ? serializer.supportsSerialize!(value, format)
    : serializer.supportsDeserialize!(value, plan.name, format);
}

/** Asks a plan's serializers from rank `first` on. The first to claim the value converts it, and otherwise `fallback`. */
export function offer(
  plan: OfferedPlan,
  value: unknown,
  run: Run,
  depth: number,
  fallback: Convert,
  builtIn: SerializerCall['builtIn'],
  first = 0,
): unknown {
  const { format, context } = run.setup;
  // A query or a CSV cell has lost the difference between 1 and '1', so a serializer gets to see both.
  const mayBeLiteral = plan.mode.coerces && !plan.mode.writes && typeof value === 'string' && plan.name !== 'string';
  const literal = mayBeLiteral ? literalFrom(value) : undefined;
  const outer = stack.top;
  const writes = plan.mode.writes;
  const input = writes ? undefined : value;
  const parts = writes && typeof value === 'object' ? new DeclaredParts(plan, value, run) : run.parts;

  for (const entry of value === undefined ? [] : plan.candidates) {
    if (entry.rank < first) continue;
    const call: SerializerCall = { run, depth, input, parts, plan, entry, value, literal, builtIn };
    let result: unknown;
    stack.top = call;
    try {
      const data = literal !== undefined && claims(entry, plan, literal, format) ? literal : value;
      if (data === value && !claims(entry, plan, value, format)) continue;
      result = plan.mode.writes
        ? entry.serializer.serialize!(data, format, context)
        : entry.serializer.deserialize!(data, plan.name, format, context);
    } catch (error) {
      return run.threw(error, entry.name);
    } finally {
      stack.top = outer;
    }
    const declared = entry.passing && planBehind(entry, plan, run, depth);
    return declared ? builtIn(declared)(value, run, depth) : accept(call, result, fallback);
  }
  return fallback(value, run, depth);
}

function accept(
  { plan, entry, value, run, depth, parts }: SerializerCall,
  returned: unknown,
  fallback: Convert,
): unknown {
  if (returned === undefined) return run.report('invalid_value', `${entry.name} returned nothing.`);
  const isScalar = typeof returned !== 'object';
  const result = isScalar ? returned : refusePromise(returned, run, entry.name);
  if (plan.mode.writes) {
    return writeReturned(result, run, depth, parts, isScalar ? undefined : claimOf(plan, value, fallback));
  }
  // These types share the className of every string or number, and must keep their narrower range.
  if (result === undefined) return result;
  if (plan.fallback.kind === 'enum') return fallback(result, run, depth);
  if (isInteger(plan.fallback)) return scalarConverter({ ...plan, kind: 'integer' })(result, run, depth);
  return refuseInvalidDate(result, run, entry.name);
}

function isInteger(plan: Plan): boolean {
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
  const coerce = plan.mode.writes && plan.mode.coerces ? ROW_COERCIONS[holdsOf(plan)] : undefined;
  // A serializer that declined a row's 1 is asked again about the `true` that it stands for.
  const otherwise: Convert = (value, run, depth) => {
    const coerced = coerce!(value) ?? value;
    return coerced === value ? fallback(value, run, depth) : offer(plan, coerced, run, depth, fallback, converterOf);
  };
  return (value, run, depth) => offer(plan, value, run, depth, coerce ? otherwise : fallback, converterOf);
}
