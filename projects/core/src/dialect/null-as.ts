import { behaving } from '../calls/behaviour.js';
import type { Engine } from '../calls/engine.js';
import type { Convert } from '../calls/run.js';
import type { Infer, Type, TypeDescriptor } from '../declarations/type.js';
import { refuse } from '../errors/refuse.js';
import { descriptor } from '../plans/descriptor.js';
import { nonNullOf, trims } from '../plans/inspect.js';
import type { NullablePlan, Plan } from '../plans/plan.js';
import { isLiteral } from '../types/enum-of.js';
import { copy } from '../values/copy.js';
import { isPlain } from '../values/inspect.js';

/** What may stand for `null`: a scalar, `null` itself, `[]` or `{}`. */
type Marker = string | number | boolean | null | readonly [] | Readonly<Record<string, never>>;

/**
 * A type, or `null`, which the wire spells in its own way. Every marker is read, and the first is written.
 *
 * @example
 * ```ts
 * const optionalDate = nullAs(Date, '', '0000-00-00');
 * ```
 */
export function nullAs<const T extends Type>(
  type: T,
  ...markers: [Marker, ...Marker[]]
): TypeDescriptor<Infer<T> | null> {
  if (!markers.length || !markers.every((marker) => marker === null || isLiteral(marker) || emptyKindOf(marker))) {
    refuse('nullAs', "needs what stands for null: a string, a number, a boolean, [] or {}, as in nullAs(Date, '').");
  }
  return descriptor((planner) => {
    const item = nonNullOf(planner.plan(type));
    return behaving(
      { kind: 'nullable', name: item.name, mode: planner.mode, item, markers },
      { converter, template: 'nullAs' },
    );
  });
}

function emptyKindOf(value: unknown): '[]' | '{}' | undefined {
  if (Array.isArray(value)) return value.length ? undefined : '[]';
  return isPlain(value) && !Object.keys(value).length ? '{}' : undefined;
}

/** It goes by the plan that it is given, since a format's spelling of `null` is put around other items too. */
function converter(engine: Engine, plan: Plan): Convert {
  const { item, markers = [], mode } = plan as NullablePlan;
  const convert = engine.converterOf(item);
  const literals = new Set<unknown>(markers.filter(isLiteral));
  const texts = new Set<unknown>([...literals].map(String));
  const emptyKinds = new Set(markers.flatMap((marker) => emptyKindOf(marker) ?? []));
  const isEmptyMarker = (data: unknown): boolean => emptyKinds.size > 0 && emptyKinds.has(emptyKindOf(data)!);

  if (mode.writes) {
    return (value, run, depth) => {
      if (value === null) return copy(markers[0]);
      const data = convert(value, run, depth);
      if (!literals.has(data) && !isEmptyMarker(data)) return data;
      return run.report('ambiguous', 'This value is spelt as null is, so it would read back as null. Write null.');
    };
  }
  const isTrimmed = trims(item);
  return (data, run, depth) => {
    const text = isTrimmed && typeof data === 'string' ? data.trim() : data;
    const isNull = data === null || literals.has(text) || (mode.coerces && texts.has(text)) || isEmptyMarker(data);
    return isNull ? null : convert(data, run, depth);
  };
}
