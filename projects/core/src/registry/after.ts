import { execute, forReading, stack } from '../closures/calls.js';
import { typeOf } from '../closures/dynamic.js';
import { dig } from '../closures/fields.js';
import { offer, type Turn } from '../closures/hand-written.js';
import { Run, type Convert } from '../closures/run.js';
import { refuse } from '../errors/refuse.js';
import { Binding, lookupsFor } from '../plan/binding.js';
import { builtInOf, converterOf, READ, WRITE, type Plan } from '../plan/plan.js';
import type { Planner } from '../plan/planner.js';
import type { Type } from '../types/type.js';
import { isObject, isPlain } from '../values/inspect.js';
import { isViewOf, viewOf } from '../views/view.js';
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
function writesOwnValue(data: unknown, { value, plan, parts }: Turn): boolean {
  if (data === value) return true;
  const { fallback } = plan;
  const { kind } = fallback;
  if (kind === 'foreign' || (isObject(data) && parts?.planOf(data))) return false;
  if (kind === 'model' && data instanceof fallback.declaration.class) return true;
  const isRow = kind === 'model' || kind === 'tagged' || kind === 'record';
  return (isPlain(data) && isObject(value) && isRow) || typeOf(data) === typeOf(value);
}

/** Whether `data` is to be read as the type that was claimed, and is not one of its fields that has that type too. */
function readsOwnValue(data: unknown, type: Type, { value, plan }: Turn): boolean {
  const model = plan.fallback.kind === 'model' ? plan.fallback : undefined;
  if (type !== plan.name && type !== plan.origin!.type && type !== model?.declaration.class) return false;
  if (!model || !isObject(value) || !isObject(data)) return true;
  const isField = (path: readonly string[]): boolean => {
    const held = dig(value, path);
    return held === data || (Array.isArray(held) && held.includes(data));
  };
  return !model.fields!.some((field) => field.plan.name.startsWith(plan.name) && isField(field.path));
}

/** The serializers that come after one, for one value. */
export function serializersAfter(home: Planner, serializer: object): SerializerMethods {
  const entry = home.settings.entries.find((entry) => entry.serializer === serializer);
  refuse('after() takes a serializer of this registry,', !entry && 'as in this._serializer.after(this).');

  function bind(outer: Binding | undefined, format: string | null, context: unknown): Binding {
    if (outer?.format === format && outer.context === context) return outer;
    const isSameView = outer?.format === format && isViewOf(context, outer.view);
    return new Binding(
      outer?.planner ?? home,
      isSameView ? outer.lookups : lookupsFor(format, viewOf(context)),
      context,
    );
  }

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
    const binding = mode === WRITE ? bind(outer, format, context) : forReading(bind(outer, format, context));
    const keepsType =
      !!turn &&
      (turn.plan.mode & WRITE) === mode &&
      (mode === WRITE ? writesOwnValue(data, turn) : readsOwnValue(data, type!, turn));

    let plan: Plan;
    if (keepsType) plan = binding.lookups === outer!.lookups ? turn.plan : binding.replan(turn.plan);
    else {
      const declared = mode === WRITE && isObject(data) ? stack.top?.parts?.planOf(data) : undefined;
      plan = declared ? binding.replan(declared) : binding.plan(type ?? typeOf(data), mode);
    }
    const builtIn = keepsType ? turn.builtIn : converterOf;
    const fallback = builtIn(builtInOf(plan));
    // Under `coerce`, the serializer may have been given 0 for '0'. The next one must get to see the text again.
    if (keepsType && turn.literal !== undefined && data === turn.literal) data = turn.value;
    // The value is the one that the serializer was given, so it lies no deeper.
    const convert: Convert = (value, run, entered) => {
      const depth = keepsType ? turn.depth : entered;
      if (plan.kind !== 'custom') return fallback(value, run, depth);
      return offer(plan, value, run, depth, fallback, first, builtIn);
    };
    // A salvage goes on collecting issues, where any other run is told of them by an exception.
    const salvage = keepsType && binding === outer && turn.run.salvage && turn.run;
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
