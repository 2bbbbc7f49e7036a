import { IS_BRIEF } from '#messages';
import { setupWith, type CallSetup } from '../calls/call-setup.js';
import { forReading, isUnsaid, objectToUnsaid, readingRun } from '../calls/requests.js';
import { Run, type Convert } from '../calls/run.js';
import { currentCall, stack, type Candidate, type UserCall } from '../calls/user-call.js';
import { execute } from '../calls/user-code.js';
import type { ViewPlans } from '../calls/view-plans.js';
import { typeOf } from '../converters/dynamic.js';
import { dig } from '../converters/paths.js';
import type { Entry } from '../declarations/entries.js';
import { isType, type Type } from '../declarations/type.js';
import { isViewOf, viewOf } from '../declarations/view.js';
import { literalIn, offer } from '../dispatch/offer.js';
import { supports } from '../dispatch/support.js';
import { refuse } from '../errors/refuse.js';
import { READ, WRITE } from '../plans/mode.js';
import { builtInOf } from '../plans/inspect.js';
import type { Plan } from '../plans/plan.js';
import { isObject, isPlain } from '../values/inspect.js';
import type { SerializerMethods } from './serializer.js';
import { isEntryOf } from './settings.js';

/** Stands where reading has a type. */
const WRITING = Symbol();

/** A hand-written serializer at work on one value. */
type SerializerCall = UserCall & { readonly candidate: Candidate };

/** The serializer's call, if it is the one at work. Its registry may be an outer one that it was contributed to. */
function callOf(serializer: object): SerializerCall | undefined {
  const call = currentCall();
  return call?.candidate?.entry.serializer === serializer ? (call as SerializerCall) : undefined;
}

/** Whether `data` stands for the value that was claimed, as `{ ...user }` does, and is not just a part of it. */
function writesOwnValue(data: unknown, { value, candidate, parts }: SerializerCall): boolean {
  if (data === value) return true;
  const { fallback } = candidate.plan;
  const { kind } = fallback;
  if (kind === 'foreign' || (isObject(data) && parts?.planOf(data))) return false;
  if (kind === 'model' && data instanceof fallback.declaration.class) return true;
  const isRow = kind === 'model' || kind === 'tagged' || (kind === 'dictionary' && !fallback.key);
  return (isPlain(data) && isObject(value) && isRow) || typeOf(data) === typeOf(value);
}

/** Whether `data` is to be read as the type that was claimed, and is not one of its fields that has that type too. */
function readsOwnValue(data: unknown, type: Type, { value, candidate: { plan } }: SerializerCall): boolean {
  const model = plan.fallback.kind === 'model' ? plan.fallback : undefined;
  if (type !== plan.name && type !== plan.origin!.type && type !== model?.declaration.class) return false;
  if (!model?.nestsRows || !isObject(value) || !isObject(data)) return true;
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

/** The way of one value through the serializers that come after one. */
class Resumption {
  /** The setup that the serializer asks for, and the one that serves. */
  readonly #asked: CallSetup;
  readonly #setup: CallSetup;
  readonly #plan: Plan;
  readonly #data: unknown;
  /** The rank of the first serializer to ask. */
  readonly #first: number;
  /** The serializer's call, if the data is the value that it was offered. */
  readonly #own: SerializerCall | undefined;

  constructor(
    home: CallSetup,
    entry: Entry,
    data: unknown,
    type: Type | typeof WRITING,
    format: string | null,
    context: unknown,
  ) {
    const call = callOf(entry.serializer);
    const writes = type === WRITING;
    const given = setUp(call?.run.setup ?? home, format, context);
    const isOwnValue =
      call?.candidate.plan.mode.writes === writes &&
      (writes ? writesOwnValue(data, call) : readsOwnValue(data, type, call));
    const own = isOwnValue ? call : undefined;

    this.#asked = given;
    this.#setup = writes ? given : forReading(given, 'data');
    this.#plan = planOf(data, type, own, this.#setup.plans);
    // Under `coerce`, the serializer may have been given 0 for '0'. The next one must get to see the text again.
    this.#data = own && data !== undefined && data === literalIn(own.candidate.plan, own.value) ? own.value : data;
    this.#first = (call?.candidate.entry ?? entry).rank + 1;
    this.#own = own;
  }

  supports(): boolean {
    return supports(this.#plan, this.#data, this.#setup, this.#first);
  }

  convert(): unknown {
    const convert: Convert = (value, run, depth) => this.#offer(value, run, depth);
    const { writes } = this.#plan.mode;
    if (!writes && isUnsaid(this.#asked)) objectToUnsaid(this.#asked, this.#plan, 'data');
    const run = this.#own?.run;
    if (!run?.salvage || run.setup !== this.#setup) {
      const result = execute(convert, this.#data, writes ? new Run(this.#setup) : readingRun(this.#setup));
      if (this.#own?.parts && writes) this.#own.parts.written = result;
      return result;
    }

    // A salvage goes on collecting issues, where any other run is told of them by an exception.
    const { top } = stack;
    try {
      return convert(this.#data, run, 0);
    } finally {
      stack.top = top;
    }
  }

  #offer(value: unknown, run: Run, entered: number): unknown {
    const plan = this.#plan;
    const builtIn = this.#own?.candidate.builtIn ?? this.#setup.plans.engine.converterOf;
    const fallback = builtIn(builtInOf(plan));
    // The value that the serializer was given lies no deeper than it did.
    const depth = this.#own?.depth ?? entered;
    return plan.kind === 'offered'
      ? offer(plan, value, run, depth, fallback, builtIn, this.#first)
      : fallback(value, run, depth);
  }
}

function planOf(data: unknown, type: Type | typeof WRITING, own: SerializerCall | undefined, plans: ViewPlans): Plan {
  if (own) return plans === own.run.setup.plans ? own.candidate.plan : plans.replan(own.candidate.plan);
  if (type !== WRITING) return plans.plan(type, READ);
  const declared = isObject(data) ? currentCall()?.parts?.planOf(data) : undefined;
  return declared ? plans.replan(declared) : plans.plan(typeOf(data), WRITE);
}

/** The serializers that come after one, for one value. `home` is a setup of the registry that was asked. */
export function serializersAfter(home: CallSetup, serializer: object): SerializerMethods {
  const entry = home.plans.planner.settings.entries.find((entry) => isEntryOf(entry, serializer));
  if (!entry)
    refuse(
      'after()',
      IS_BRIEF ? '[argument]' : 'takes a serializer of this registry, as in this._serializer.after(this).',
    );
  return {
    supportsSerialize: (data, format = null) => new Resumption(home, entry, data, WRITING, format, null).supports(),
    serialize: (data, format = null, context = null) =>
      new Resumption(home, entry, data, WRITING, format, context).convert(),
    supportsDeserialize: (data, type, format = null) =>
      isType(type) && new Resumption(home, entry, data, type, format, null).supports(),
    deserialize: (data, type, format = null, context = null) =>
      new Resumption(home, entry, data, type, format, context).convert() as never,
  };
}
