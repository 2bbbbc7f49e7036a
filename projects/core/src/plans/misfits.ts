// The options of a field that do not fit its type. Each would do something other than it says, without a word.
import { IS_BRIEF } from '#messages';
import type { FieldDeclaration } from '../declarations/declaration.js';
import type { Checks } from '../declarations/options.js';
import { SCALARS, scalarTypeOf } from '../declarations/scalar-types.js';
import { isObject, isPlain } from '../values/inspect.js';
import { coreOf, holdsOf, layersOf } from './inspect.js';
import type { Plan } from './plan.js';
import type { TypePlanner } from './type-planner.js';

type Kinds = readonly Plan['kind'][];

/** The kinds of plan that do not tell what their values are. */
const OPAQUE: Kinds = ['union', 'dynamic', 'mapper', 'foreign', 'leaf'];
const MAY_BE_TEXT: Kinds = ['string', 'url', 'enum', ...OPAQUE];
const HAS_NO_SIZE: Kinds = ['boolean', 'url', 'model', 'tagged'];

/** A rule that could never fail would only look like a guard. */
export function refuseIdleChecks(planner: TypePlanner, { pattern, min, max }: Checks, plan: Plan): void {
  const kind = holdsOf(plan);
  if (pattern && !MAY_BE_TEXT.includes(kind))
    planner.refuse(IS_BRIEF ? '[misfit]' : 'has a pattern, but is not a string.');
  const isDay = layersOf(plan).some((layer) => layer.kind === 'wrapper' && layer.format === 'date');
  for (const bound of [min, max].filter((bound) => bound !== undefined)) {
    if (HAS_NO_SIZE.includes(kind)) planner.refuse(IS_BRIEF ? '[misfit]' : 'has min or max, but no size.');
    if (typeof bound === 'object') {
      if (kind !== 'date' && !isDay && !OPAQUE.includes(kind))
        planner.refuse(IS_BRIEF ? '[misfit]' : 'has a Date for a bound, but is no date.');
    } else if ((kind === 'date' || isDay) && planner.site.settings.strict) {
      // Older programs may bound a date by its milliseconds, and a day by the length of its text.
      planner.refuse(IS_BRIEF ? '[misfit]' : 'is a date, and needs a Date for its min and max.');
    }
  }
}

/** Such a default would be read without a word, and refused only when it is written. */
export function refuseWrongDefault(planner: TypePlanner, field: FieldDeclaration, plan: Plan): void {
  const { default: value, beforeSerialize, afterDeserialize } = field;
  // With a hook, the property may hold something other than its type says.
  if (value === undefined || typeof value === 'function' || beforeSerialize) return;
  if (value === null && !mayHold(plan, value))
    planner.refuse(IS_BRIEF ? '[misfit]' : 'has null for its default, but is not nullable.');
  if (!afterDeserialize && !mayHold(plan, value))
    planner.refuse(IS_BRIEF ? '[misfit]' : 'has a default that its type does not allow.');
}

function mayHold(outer: Plan, value: unknown): boolean {
  const plan = coreOf(outer);
  const kind = holdsOf(outer);
  if (value === null) return outer.kind === 'nullable' || plan.kind === 'dynamic';
  // A serializer may read a value of its own, and an instance such as a `Decimal` may stand for a scalar.
  const isInstance = isObject(value) && !isPlain(value) && !scalarTypeOf(value);
  if (isInstance || layersOf(outer).some((layer) => layer.kind === 'offered')) return true;

  if (plan.kind === 'enum') return plan.values.some((member) => member === value);
  if (plan.kind === 'leaf' && plan.pairs) return plan.pairs.some(([, member]) => member === value);
  if (plan.kind === 'union') return plan.members.some((member) => mayHold(member, value));
  if (plan.kind === 'list') return Array.isArray(value) && value.every((item) => mayHold(plan.item, item));
  if (kind === 'integer') return Number.isSafeInteger(value);
  const scalar = SCALARS.find((scalar) => scalar.kind === kind);
  return scalar ? scalar.type === scalarTypeOf(value) : OPAQUE.includes(kind) || typeof value === 'object';
}
