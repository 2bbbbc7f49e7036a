import { declarationOf } from '../models/declaration.js';
import { COERCE, converterOf, WRITE, type CustomPlan, type Plan } from '../plan/plan.js';
import type { Entry } from '../registry/entries.js';
import { classOf, isObject, isPlain, tagOf } from '../values/inspect.js';
import { literalFrom } from '../values/text.js';
import { refuseInvalidDate, refusePromise, stack, type Callout } from './calls.js';
import { convertEntries } from './collections.js';
import { DeclaredParts } from './declared-parts.js';
import { writeReturned, type Claimed } from './returned.js';
import type { Convert, Run } from './run.js';

/** A hand-written serializer at work on one value. `after` takes up from here. */
export interface Turn extends Callout {
  readonly plan: CustomPlan;
  readonly entry: Entry;
  readonly value: unknown;
  /** The number or boolean that `value` spells, where it is text that is read with `coerce`. */
  readonly literal: unknown;
  /** Gives the converter for a built-in plan, which under `patch` merges. */
  readonly builtIn: (plan: Plan) => Convert;
}

export function claims({ serializer }: Entry, plan: CustomPlan, value: unknown, format: string | null): boolean {
  return plan.mode & WRITE
    ? serializer.supportsSerialize!(value, format)
    : serializer.supportsDeserialize!(value, plan.name, format);
}

/** Asks a plan's serializers from rank `first` on. The first to claim the value converts it, and otherwise `fallback`. */
export function offer(
  plan: CustomPlan,
  value: unknown,
  run: Run,
  depth: number,
  fallback: Convert,
  first = 0,
  builtIn = converterOf,
): unknown {
  const { format, context } = run.binding;
  // A query or a CSV cell has lost the difference between 1 and '1', so a serializer gets to see both.
  const mayBeLiteral = plan.mode & COERCE && typeof value === 'string' && plan.name !== 'string';
  const literal = mayBeLiteral ? literalFrom(value) : undefined;
  const outer = stack.top;
  const writes = plan.mode & WRITE;
  const input = writes ? undefined : value;
  const hasParts = writes && typeof value === 'object' && plan.fallback.kind !== 'foreign';
  const parts = hasParts ? new DeclaredParts(plan, value, run.parts) : run.parts;

  for (const entry of value === undefined ? [] : plan.candidates) {
    if (entry.rank < first) continue;
    const turn: Turn = { run, depth, input, parts, plan, entry, value, literal, builtIn };
    let result: unknown;
    stack.top = turn;
    try {
      const data = literal !== undefined && claims(entry, plan, literal, format) ? literal : value;
      if (data === value && !claims(entry, plan, value, format)) continue;
      result =
        plan.mode & WRITE
          ? entry.serializer.serialize!(data, format, context)
          : entry.serializer.deserialize!(data, plan.name, format, context);
    } catch (error) {
      return run.threw(error, entry.name);
    } finally {
      stack.top = outer;
    }
    return accept(turn, result, fallback);
  }
  return fallback(value, run, depth);
}

function accept({ plan, entry, value, run, depth, parts }: Turn, returned: unknown, fallback: Convert): unknown {
  if (returned === undefined) return run.report('invalid_value', `${entry.name} returned nothing.`);
  const isScalar = typeof returned !== 'object';
  const result = isScalar ? returned : refusePromise(returned, run, entry.name);
  const { kind } = plan.fallback;
  if (plan.mode & WRITE) {
    return writeReturned(result, run, depth, parts, isScalar ? undefined : claimOf(plan, value, fallback));
  }
  // These types share the className of every string or number, and must keep their narrower range.
  if ((kind === 'enum' || kind === 'integer') && result !== undefined) return fallback(result, run, depth);
  return refuseInvalidDate(result, run, entry.name);
}

/** A value keeps its declared type if the serializer hands it back, alone or in a wrapper. */
function claimOf({ fallback: builtIn }: CustomPlan, value: unknown, fallback: Convert): Claimed | undefined {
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

export function buildCustom(plan: CustomPlan): Convert {
  const fallback = converterOf(plan.fallback);
  return (value, run, depth) => offer(plan, value, run, depth, fallback);
}
