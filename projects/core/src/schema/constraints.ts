import type { JsonSchema } from '../declarations/json-schema.js';
import type { Checks } from '../declarations/options.js';
import { nonNullOf } from '../plans/inspect.js';
import type { NullablePlan, Plan } from '../plans/plan.js';

const BOUNDS: Partial<Record<Plan['kind'], [min: string, max: string]>> = {
  number: ['minimum', 'maximum'],
  integer: ['minimum', 'maximum'],
  string: ['minLength', 'maxLength'],
  list: ['minItems', 'maxItems'],
  dictionary: ['minProperties', 'maxProperties'],
};

/** A plan's schema with the rules that are put on its value. */
export function constrained(schema: JsonSchema, plan: Plan, checks: Checks): JsonSchema {
  while (plan.kind === 'wrapper') plan = nonNullOf(plan.item);
  const constraints = constraintsOf(plan, checks);
  const collides = Object.keys(constraints).some((keyword) => keyword in schema);
  return collides
    ? { ...schema, allOf: [...((schema.allOf ?? []) as JsonSchema[]), constraints] }
    : { ...schema, ...constraints };
}

/** A schema that also allows what stands for `null`. */
export function orNull(schema: JsonSchema, { markers, mode }: NullablePlan): JsonSchema {
  const spellings = mode.writes ? [markers ? markers[0] : null] : [...new Set([...(markers ?? []), null])];
  const texts =
    mode.coerces && !mode.writes
      ? spellings.filter((it) => typeof it === 'number' || typeof it === 'boolean').map(String)
      : [];
  return {
    anyOf: [
      schema,
      ...[...spellings, ...texts].map((spelling) => (spelling === null ? { type: 'null' } : { const: spelling })),
    ],
  };
}

/** The rules that JSON Schema can state. They check the value that was read, so only a built-in's wire form shows them. */
function constraintsOf(plan: Plan, { min, max, pattern }: Checks): JsonSchema {
  const { kind } = plan;
  // A set or a map may hold fewer entries than were sent.
  if (plan.name === 'Set' || plan.name === 'Map') return {};
  const [minKey, maxKey] = BOUNDS[kind] ?? [];
  const canState = (bound: unknown): boolean =>
    minKey === 'minimum' ? Number.isFinite(bound) : Number.isInteger(bound) && (bound as number) >= 0;
  return {
    ...(minKey && canState(min) && { [minKey]: min }),
    ...(maxKey && canState(max) && { [maxKey]: max }),
    ...(kind === 'string' && pattern && isPortable(pattern) && { pattern: pattern.source }),
  };
}

/** A schema's pattern has no flags, and validators read it as a Unicode expression. */
function isPortable({ source, flags }: RegExp): boolean {
  try {
    return !/[imsv]/.test(flags) && !!new RegExp(source, 'u');
  } catch {
    return false;
  }
}
