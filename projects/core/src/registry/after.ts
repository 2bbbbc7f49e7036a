import { setupWith, type CallSetup } from '../calls/call-setup.js';
import { Run, type Convert } from '../calls/run.js';
import { execute, forReading, stack } from '../calls/user-code.js';
import { typeOf } from '../converters/dynamic.js';
import { dig } from '../converters/paths.js';
import { isType, type Type } from '../declarations/type.js';
import { isViewOf, viewOf } from '../declarations/view.js';
import { offer, type SerializerCall } from '../dispatch/offer.js';
import { supports } from '../dispatch/support.js';
import { refuse } from '../errors/refuse.js';
import { READ, WRITE } from '../plans/mode.js';
import { builtInOf, type Plan } from '../plans/plan.js';
import { isObject, isPlain } from '../values/inspect.js';
import type { SerializerMethods } from './serializer.js';

interface Resumed {
  supports(): boolean;
  convert(): unknown;
}

/** The serializer's call, if it is the one at work. Its registry may be an outer one that it was contributed to. */
function callOf(serializer: object): SerializerCall | undefined {
  const call = stack.top as Partial<SerializerCall> | undefined;
  return call?.entry?.serializer === serializer ? (call as SerializerCall) : undefined;
}

/** Whether `data` stands for the value that was claimed, as `{ ...user }` does, and is not just a part of it. */
function writesOwnValue(data: unknown, { value, plan: { fallback }, parts }: SerializerCall): boolean {
  if (data === value) return true;
  const { kind } = fallback;
  if (kind === 'foreign' || (isObject(data) && parts?.planOf(data))) return false;
  if (kind === 'model' && data instanceof fallback.declaration.class) return true;
  const isRow = kind === 'model' || kind === 'tagged' || (kind === 'dictionary' && !fallback.key);
  return (isPlain(data) && isObject(value) && isRow) || typeOf(data) === typeOf(value);
}

/** Whether `data` is to be read as the type that was claimed, and is not one of its fields that has that type too. */
function readsOwnValue(data: unknown, type: Type, { value, plan }: SerializerCall): boolean {
  const model = plan.fallback.kind === 'model' ? plan.fallback : undefined;
  if (type !== plan.name && type !== plan.origin!.type && type !== model?.declaration.class) return false;
  if (!model || !isObject(value) || !isObject(data)) return true;
  const holdsData = (path: readonly string[]): boolean => {
    const held = dig(value, path);
    return held === data || (Array.isArray(held) && held.includes(data));
  };
  return !model.fields.some((field) => field.plan.name.startsWith(plan.name) && holdsData(field.path));
}

function setUp(outer: CallSetup, format: string | null, context: unknown): CallSetup {
  const { plans } = outer;
  if (outer.format === format && outer.context === context) return outer;
  const isSameView = outer.format === format && isViewOf(context, plans.audience.view);
  return setupWith(isSameView ? plans : plans.elsewhere(format, viewOf(context)), context, outer.isSealed);
}

/** The serializers that come after one, for one value. `home` is a setup of the registry that was asked. */
export function serializersAfter(home: CallSetup, serializer: object): SerializerMethods {
  const entry = home.plans.planner.settings.entries.find((entry) => entry.serializer === serializer);
  if (!entry) refuse('after() takes a serializer of this registry,', 'as in this._serializer.after(this).');

  /** With a `type` it reads, and without one it writes. */
  function resume(data: unknown, read: { type: Type } | undefined, format: string | null, context: unknown): Resumed {
    const call = callOf(serializer);
    const first = (call?.entry ?? entry!).rank + 1;
    const given = setUp(call?.run.setup ?? home, format, context);
    const setup = read ? forReading(given) : given;
    const { plans } = setup;
    const isOwnValue =
      call?.plan.mode.writes === !read && (read ? readsOwnValue(data, read.type, call) : writesOwnValue(data, call));
    const own = isOwnValue ? call : undefined;

    let plan: Plan;
    if (own) plan = plans === own.run.setup.plans ? own.plan : plans.replan(own.plan);
    else if (read) plan = plans.plan(read.type, READ);
    else {
      const declared = isObject(data) ? stack.top?.parts?.planOf(data) : undefined;
      plan = declared ? plans.replan(declared) : plans.plan(typeOf(data), WRITE);
    }
    const builtIn = own?.builtIn ?? plans.engine.converterOf;
    const fallback = builtIn(builtInOf(plan));
    // Under `coerce`, the serializer may have been given 0 for '0'. The next one must get to see the text again.
    if (own?.literal !== undefined && data === own.literal) data = own.value;
    const convert: Convert = (value, run, entered) => {
      // The value that the serializer was given lies no deeper than it did.
      const depth = own?.depth ?? entered;
      return plan.kind === 'offered'
        ? offer(plan, value, run, depth, fallback, builtIn, first)
        : fallback(value, run, depth);
    };
    // A salvage goes on collecting issues, where any other run is told of them by an exception.
    const salvage = own?.run.salvage && own.run.setup === setup ? own.run : undefined;
    return {
      supports: () => supports(plan, data, setup, first),
      convert: () => (salvage ? convert(data, salvage, 0) : execute(convert, data, new Run(setup))),
    };
  }

  return {
    supportsSerialize: (data, format = null) => resume(data, undefined, format, null).supports(),
    serialize: (data, format = null, context = null) => resume(data, undefined, format, context).convert(),
    supportsDeserialize: (data, type, format = null) => isType(type) && resume(data, { type }, format, null).supports(),
    deserialize: (data, type, format = null, context = null) =>
      resume(data, { type }, format, context).convert() as never,
  };
}
