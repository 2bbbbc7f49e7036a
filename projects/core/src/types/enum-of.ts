import { behaving } from '../calls/behaviour.js';
import type { Convert } from '../calls/run.js';
import type { TypeDescriptor } from '../declarations/type.js';
import { descriptor } from '../plans/descriptor.js';
import type { EnumPlan } from '../plans/plan.js';
import { isObject, isPromise } from '../values/inspect.js';

type Literal = string | number | boolean;
type Member = readonly [name: string, value: Literal];

/** One of a list of values, or of a TypeScript enum's. */
export function enumOf<const Value extends Literal>(values: readonly Value[]): TypeDescriptor<Value>;
export function enumOf<const Enum extends Record<string, Literal>>(values: Enum): TypeDescriptor<Enum[keyof Enum]>;
export function enumOf(source: readonly Literal[] | Record<string, Literal>): TypeDescriptor {
  return descriptor((planner, self) => {
    const members = isObject(source) ? membersOf(source) : [];
    const values = isObject(source) ? [...new Set(members.map(([, value]) => value))] : [...(source ?? [])];
    if (!values.length || !values.every(isLiteral)) planner.refuse('needs strings, numbers or booleans in its enumOf.');
    const name = values.every((value) => typeof value === typeof values[0]) ? typeof values[0] : 'Enum';
    const plan: EnumPlan = { kind: 'enum', name, mode: planner.mode, values };
    return planner.offer(self, behaving(plan, { converter: () => enumConverter(plan, members) }));
  });
}

function isLiteral(value: unknown): boolean {
  return typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
}

/** A numeric enum also maps each number back to its name. */
function membersOf(source: Record<string, Literal>): Member[] {
  const isReverse = (key: string, value: Literal): boolean =>
    typeof source[String(value)] === 'number' && String(source[String(value)]) === key && typeof value === 'string';
  return Object.entries(source).filter(([key, value]) => !isReverse(key, value));
}

export function oneOf(values: Iterable<Literal>): string {
  return `Expected one of ${[...values].map((value) => JSON.stringify(value)).join(', ')}.`;
}

function enumConverter({ values, mode }: EnumPlan, members: readonly Member[]): Convert {
  const allowed = new Set<unknown>(values);
  // Where one member's name is another's value, the value wins.
  const byText = new Map(mode.coerces ? [...members, ...values.map((value): Member => [String(value), value])] : []);
  return (value, run) => {
    if (allowed.has(value)) return value;
    if (isPromise(value)) return run.mismatch('one of its values', value);
    const isScalar = typeof value === 'string' || typeof value === 'number';
    return (isScalar ? byText.get(String(value)) : undefined) ?? run.report('invalid_value', oneOf(values));
  };
}
