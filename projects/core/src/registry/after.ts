import { execute, stack } from '../closures/calls.js';
import { typeOf } from '../closures/dynamic.js';
import { offer, type Turn } from '../closures/hand-written.js';
import { Run, type Convert } from '../closures/run.js';
import { refuse } from '../errors/refuse.js';
import { Binding, lookupsFor } from '../plan/binding.js';
import { builtInOf, converterOf, READ, WRITE, type Plan } from '../plan/plan.js';
import type { Planner } from '../plan/planner.js';
import type { Type } from '../types/type.js';
import { isObject, isPlain } from '../values/inspect.js';
import { viewOf } from '../views/view.js';
import type { SerializerMethods } from './serializer.js';
import { supports } from './support.js';

interface Resumed {
  supports(): boolean;
  convert(): unknown;
}

/** The serializer's turn, if it is the one at work. Its registry may be an outer one that it was contributed to. */
function turnOf(serializer: object): Turn | undefined {
  const turn = stack.top as Partial<Turn> | undefined;
  return turn?.entry?.serializer === serializer ? (turn as Turn) : undefined;
}

/** Whether `data` stands for the value that was claimed, as `{ ...user }` does, and is not just a part of it. */
function standsFor(data: unknown, { value, plan }: Turn): boolean {
  if (data === value) return true;
  const { fallback } = plan;
  const { kind } = fallback;
  if (kind === 'foreign') return false;
  if (kind === 'model' && data instanceof fallback.declaration.class) return true;
  return (isPlain(data) && isObject(value) && /^(model|tagged|record)$/.test(kind)) || typeOf(data) === typeOf(value);
}

/** The serializers that come after one, for one value. */
export function serializersAfter(home: Planner, serializer: object): SerializerMethods {
  const entry = home.settings.entries.find((entry) => entry.serializer === serializer);
  refuse('after() takes a serializer of this registry,', !entry && 'as in this._serializer.after(this).');

  function resume(
    mode: number,
    data: unknown,
    type: Type | undefined,
    format: string | null,
    context: unknown,
  ): Resumed {
    const turn = turnOf(serializer);
    const first = (turn?.entry ?? entry!).rank + 1;
    const outer = turn?.run.binding;
    const isSameView = !!outer && outer.format === format && outer.context === context;
    const binding = isSameView
      ? outer
      : new Binding(outer?.planner ?? home, lookupsFor(format, viewOf(context)), context);
    const keepsType =
      !!turn && (turn.plan.mode & WRITE) === mode && (mode ? standsFor(data, turn) : type === turn.plan.name);

    let plan: Plan;
    if (!keepsType) plan = binding.plan(type ?? typeOf(data), mode);
    else plan = isSameView ? turn.plan : binding.plan(turn.plan.type, mode, turn.plan.typeArguments);
    const fallback = keepsType && isSameView ? turn.fallback : converterOf(builtInOf(plan));
    // Under `coerce`, the serializer may have been given 0 for '0'. The next one must get to see the text again.
    if (keepsType && turn.literal !== undefined && data === turn.literal) data = turn.value;
    // The value is the one that the serializer was given, so it lies no deeper.
    const convert: Convert = (value, run, entered) => {
      const depth = keepsType ? turn.depth : entered;
      return plan.kind === 'custom' ? offer(plan, value, run, depth, fallback, first) : fallback(value, run, depth);
    };
    // A salvage goes on collecting issues, where any other run is told of them by an exception.
    const salvage = keepsType && isSameView && turn.run.salvage && turn.run;
    return {
      supports: () => supports(plan, data, binding, first),
      convert: () => (salvage ? convert(data, salvage, 0) : execute(convert, data, new Run(binding))),
    };
  }

  return {
    supportsSerialize: (data, format = null) => resume(WRITE, data, undefined, format, null).supports(),
    serialize: (data, format = null, context = null) => resume(WRITE, data, undefined, format, context).convert(),
    supportsDeserialize: (data, type, format = null) => resume(READ, data, type, format, null).supports(),
    deserialize: (data, type, format = null, context = null) =>
      resume(READ, data, type, format, context).convert() as never,
  };
}
