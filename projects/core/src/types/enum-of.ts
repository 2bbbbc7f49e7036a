import { behaving } from '../calls/behaviour.js';
import type { Convert, Run } from '../calls/run.js';
import type { TypeDescriptor } from '../declarations/type.js';
import { refuseUnknownOptions } from '../errors/refuse.js';
import { descriptor } from '../plans/descriptor.js';
import type { EnumPlan, Literal } from '../plans/plan.js';
import { isObject, isPromise } from '../values/inspect.js';

/** The options of `enumOf`. */
export interface EnumOptions<Value = Literal> {
  /** The name under which JSON Schema and OpenAPI define it once. */
  name?: string;
  /** The member that an unknown value reads as, for clients of a newer server. A request is still refused. */
  fallback?: Value;
}

/** One of a list of values, or of a TypeScript enum's. */
export function enumOf<const Value extends Literal>(
  values: readonly Value[],
  options?: EnumOptions<NoInfer<Value>>,
): TypeDescriptor<Value>;
/** One of the values of a TypeScript enum, or of an object. */
export function enumOf<const Enum extends Record<string, Literal>>(
  values: Enum,
  options?: EnumOptions<NoInfer<Enum[keyof Enum]>>,
): TypeDescriptor<Enum[keyof Enum]>;
export function enumOf(source: readonly Literal[] | Record<string, Literal>, given?: EnumOptions): TypeDescriptor {
  // `lists.map(enumOf)` passes an index here.
  const options: EnumOptions = isObject(given) ? given : {};
  return descriptor((planner, self) => {
    const { mode } = planner;
    refuseUnknownOptions(planner.site.where, options, ['name', 'fallback']);
    const members = isObject(source) ? membersOf(source) : undefined;
    const values = [...new Set(members?.values() ?? (source as readonly Literal[] | undefined))];
    if (!values.length || !values.every(isLiteral)) planner.refuse('needs strings, numbers or booleans in its enumOf.');
    if (options.fallback !== undefined && !values.includes(options.fallback)) {
      planner.refuse('has an enum whose fallback is not one of its values.');
    }
    const name = values.every((value) => typeof value === typeof values[0]) ? typeof values[0] : 'Enum';
    const fallsBack = options.fallback !== undefined && !mode.writes && !planner.asks('request');
    const plan: EnumPlan = {
      kind: 'enum',
      name,
      mode,
      values,
      title: options.name,
      fallback: fallsBack ? options.fallback : undefined,
    };
    return planner.offer(self, behaving(plan, { converter: () => enumConverter(plan, members) }));
  });
}

export function isLiteral(value: unknown): value is Literal {
  return typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
}

/** An enum's values by name. A numeric enum also maps each number back to its name, which is left out. */
export function membersOf<Value>(source: Record<string, Value>): Map<string, Value> {
  const isReverse = (key: string, value: Value): boolean =>
    typeof value === 'string' && typeof source[value] === 'number' && String(source[value]) === key;
  return new Map(Object.entries(source).filter(([key, value]) => !isReverse(key, value)));
}

/** Reports a value that is none of those allowed. */
export function reportOther(run: Run, values: Iterable<unknown>, code = 'invalid_value'): undefined {
  const allowed = [...values];
  return run.report(code, `Expected one of ${allowed.map((value) => JSON.stringify(value)).join(', ')}.`, { allowed });
}

function enumConverter({ values, fallback, mode }: EnumPlan, members: Iterable<[string, Literal]> = []): Convert {
  const allowed = new Set<unknown>(values);
  // Where one member's name is another's value, the value wins.
  const byText = new Map(mode.coerces ? [...members, ...values.map((value) => [String(value), value] as const)] : []);
  return (value, run) => {
    if (allowed.has(value)) return value;
    if (isPromise(value)) return run.mismatch('one of its values', value);
    const isScalar = typeof value === 'string' || typeof value === 'number';
    const member = isScalar ? byText.get(String(value)) : undefined;
    return member ?? (isLiteral(value) ? fallback : undefined) ?? reportOther(run, values);
  };
}
