import type { JsonSchema } from '../declarations/json-schema.js';
import type { ScalarKind } from '../declarations/scalar-types.js';
import type { EnumPlan, ScalarPlan } from '../plans/plan.js';
import { copy } from '../values/copy.js';

const DIGITS = '^-?\\d+$';

const WRITTEN: Record<ScalarKind, JsonSchema> = {
  string: { type: 'string' },
  number: { type: 'number' },
  integer: { type: 'integer' },
  boolean: { type: 'boolean' },
  bigint: { type: 'string', pattern: DIGITS },
  date: { type: 'string', format: 'date-time' },
  // A URL may hold characters, such as `|`, that the format `uri` forbids.
  url: { type: 'string' },
  bytes: { type: 'string', contentEncoding: 'base64' },
};

/** Where reading accepts more than writing gives. */
const READ: Partial<Record<ScalarKind, JsonSchema>> = {
  bigint: { anyOf: [WRITTEN.bigint, { type: 'integer' }] },
  date: { type: 'string', anyOf: [{ format: 'date-time' }, { format: 'date' }] },
};

/** What `coerce` accepts besides. */
const COERCED: Partial<Record<ScalarKind, JsonSchema>> = {
  string: { type: 'number' },
  number: { type: 'string' },
  integer: { type: 'string' },
  boolean: { anyOf: [{ type: 'string' }, { enum: [0, 1] }] },
};

export function scalarSchema({ kind, mode }: ScalarPlan): JsonSchema {
  const schema = (!mode.writes && READ[kind]) || WRITTEN[kind];
  const coerced = mode.coerces && !mode.writes && COERCED[kind];
  return copy(coerced ? { anyOf: [schema, coerced] } : schema) as JsonSchema;
}

export const ANY_LITERAL: readonly JsonSchema[] = [{ type: 'string' }, { type: 'number' }, { type: 'boolean' }];

/** With `coerce`, a member is also read from the text or the number that spells it. */
export function enumSchema({ values, fallback, mode }: EnumPlan): JsonSchema {
  const texts = mode.coerces && !mode.writes ? values.map(String) : [];
  const numbers = texts
    .map(Number)
    .filter((number, index) => Number.isFinite(number) && String(number) === texts[index]);
  const schema = { enum: [...new Set([...values, ...texts, ...numbers])] };
  return fallback === undefined ? schema : { anyOf: [schema, ...ANY_LITERAL] };
}
