import type { TypeDescriptor } from '../declarations/type.js';
import { refuse } from '../errors/refuse.js';
import type { Literal } from '../plans/plan.js';
import { isLiteral, membersOf, reportOther } from '../types/enum-of.js';
import { spelling, type Spelling } from '../types/spelling.js';
import { isObject } from '../values/inspect.js';

/** A spelling from pairs of the wire's value and the program's. All are read, and a value is written as its first. */
function fromPairs<T extends Literal>(
  caller: string,
  pairs: readonly (readonly [Literal, T])[],
): Omit<Spelling<T>, 'name'> {
  const byWire = new Map<unknown, T>(pairs);
  const byText = new Map(pairs.map(([wire, value]) => [String(wire), value]));
  const byValue = new Map([...pairs].reverse().map(([wire, value]) => [value, wire]));
  const wires = pairs.map(([wire]) => wire);
  if (!wires.length || !wires.every(isLiteral) || byText.size < pairs.length) {
    refuse(caller, 'needs spellings that are strings, numbers or booleans, and that differ as text.');
  }
  const isOfOneType = wires.every((wire) => typeof wire === typeof wires[0]);
  return {
    schema: { ...(isOfOneType && { type: typeof wires[0] }), enum: wires },
    pairs,
    takesBlank: byWire.has(''),
    read: (data, run, coerces) =>
      byWire.get(data) ??
      (coerces && isLiteral(data) ? byText.get(String(data)) : undefined) ??
      reportOther(run, wires),
    write: (value, run) => byValue.get(value) ?? reportOther(run, new Set(byWire.values())),
  };
}

/** A boolean that the wire spells in its own way, as in `booleanAs('Y', 'N')` or `booleanAs(1, 0)`. */
export function booleanAs(yes: string | number | boolean, no: string | number | boolean): TypeDescriptor<boolean> {
  const pairs = [[yes, true] as const, [no, false] as const];
  return spelling<boolean>({ ...fromPairs('booleanAs', pairs), name: 'boolean', holds: 'boolean' });
}

/** Values that the wire knows by the keys of a map, which may be numbers. */
export function enumAs<const Value extends string | number | boolean>(
  values: ReadonlyMap<string | number | boolean, Value>,
): TypeDescriptor<Value>;
/**
 * Values that the wire knows by other names: the keys of an object, or the names of a TypeScript enum's members.
 *
 * @example
 * ```ts
 * const status = enumAs({ O: 'open', C: 'closed' });
 * ```
 */
export function enumAs<const Enum extends Record<string, string | number | boolean>>(
  values: Enum,
): TypeDescriptor<Enum[keyof Enum]>;
export function enumAs(values: ReadonlyMap<Literal, Literal> | Record<string, Literal>): TypeDescriptor {
  if (!isObject(values)) refuse('enumAs', "needs an object, an enum or a Map, as in enumAs({ O: 'open' }).");
  const pairs = [...(values instanceof Map ? (values as Map<Literal, Literal>) : membersOf(values))];
  if (!pairs.every(([, value]) => isLiteral(value)))
    refuse('enumAs', 'needs strings, numbers or booleans for its values.');
  return spelling({ ...fromPairs('enumAs', pairs), name: 'Enum' });
}
