import type { Convert } from '../closures/run.js';
import { COERCE, type EnumPlan } from '../plan/plan.js';
import { isObject, isPromise } from '../values/inspect.js';
import { descriptor, type TypeDescriptor } from './type.js';

type Literal = string | number | boolean;

/** One of a list of values, or of a TypeScript enum's. */
export function enumOf<const Value extends Literal>(values: readonly Value[]): TypeDescriptor<Value>;
export function enumOf<const Enum extends Record<string, Literal>>(values: Enum): TypeDescriptor<Enum[keyof Enum]>;
export function enumOf(source: readonly Literal[] | Record<string, Literal>): TypeDescriptor {
  return descriptor((scope, self) => {
    const values = isObject(source) ? membersOf(source) : [...(source ?? [])];
    const isLiteral = (value: unknown): boolean => /^(string|boolean)$/.test(typeof value) || Number.isFinite(value);
    scope.refuse(!(values.length && values.every(isLiteral)) && 'needs strings, numbers or booleans in its enumOf.');
    const name = values.every((value) => typeof value === typeof values[0]) ? typeof values[0] : 'Enum';
    return scope.offer(self, { kind: 'enum', name, mode: scope.mode, values, build: buildEnum });
  });
}

/** A numeric enum also maps each number back to its name. */
function membersOf(source: Record<string, Literal>): Literal[] {
  const isReverse = (key: string, value: Literal): boolean =>
    typeof source[String(value)] === 'number' && String(source[String(value)]) === key && typeof value === 'string';
  return [...new Set(Object.entries(source).flatMap(([key, value]) => (isReverse(key, value) ? [] : [value])))];
}

export function oneOf(values: Iterable<Literal>): string {
  return `Expected one of ${[...values].map((value) => JSON.stringify(value)).join(', ')}.`;
}

function buildEnum({ values, mode }: EnumPlan): Convert {
  const allowed = new Set<unknown>(values);
  const byText = new Map(mode & COERCE ? values.map((value) => [String(value), value]) : []);
  return (value, run) => {
    if (allowed.has(value)) return value;
    if (isPromise(value)) return run.mismatch('one of its values', value);
    const isScalar = typeof value === 'string' || typeof value === 'number';
    return (isScalar ? byText.get(String(value)) : undefined) ?? run.report('invalid_value', oneOf(values));
  };
}
