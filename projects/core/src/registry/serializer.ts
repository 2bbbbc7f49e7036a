import { DEFAULT_ENGINE } from '#default-engine';
import type { Engine } from '../calls/engine.js';
import { runToRead } from '../calls/requests.js';
import { Run } from '../calls/run.js';
import { execute } from '../calls/user-code.js';
import { CLOSURES } from '../closures/engine.js';
import { planOfValue, writeAny } from '../converters/dynamic.js';
import { planKeeping } from '../converters/kept.js';
import { planStandIn } from '../converters/stand-in.js';
import type { Context } from '../declarations/context.js';
import type { Jit, SerializerOptions } from '../declarations/settings.js';
import { isType, type Infer, type Type } from '../declarations/type.js';
import { planOffer } from '../dispatch/offering.js';
import { supports } from '../dispatch/support.js';
import { parseJson } from '../json/parse.js';
import { planForJson, writeJson } from '../json/write.js';
import { bindMapper } from '../mappers/bind.js';
import type { Mapper } from '../mappers/mapper.js';
import { applyPatch } from '../patch/patch.js';
import type { Features } from '../plans/features.js';
import { READ } from '../plans/mode.js';
import { Planner } from '../plans/planner.js';
import { checkInput, textOf } from '../values/charsets.js';
import { isObject } from '../values/inspect.js';
import { serializersAfter } from './after.js';
import { SerializerInterface } from './base-classes.js';
import { loaded } from './loaded.js';
import { RecentViews } from './recent-views.js';
import {
  createSettings,
  namedSerializers,
  SETTINGS,
  settingsOf,
  type Serializers,
  type SharedSettings,
} from './settings.js';

const ALL_FEATURES: Features = { offer: planOffer, standIn: planStandIn, keeping: planKeeping, patch: applyPatch };

/** The four methods that every serializer has, as a registry offers them. */
export type SerializerMethods = Pick<
  Serializer,
  'supportsSerialize' | 'serialize' | 'supportsDeserialize' | 'deserialize'
>;

/** An immutable registry of serializers, made by `SerializerFactory`. It is also the token in every framework. */
export class Serializer extends SerializerInterface {
  readonly #settings: SharedSettings;
  readonly #views: RecentViews;
  readonly #methodsAfter = new Map<object, SerializerMethods>();

  /** Takes the same arguments as `SerializerFactory`. */
  constructor(serializers?: Serializers | null, options?: SerializerOptions | null) {
    super();
    const named = namedSerializers(serializers ?? {});
    this.#settings = createSettings(named, options ?? {});
    this.#views = new RecentViews(new Planner(this.#settings, ALL_FEATURES), engineFor(this.#settings.jit));
    Object.freeze(this);
    for (const serializer of new Set(named.map(([, serializer]) => serializer))) {
      if (!settingsOf(serializer)) serializer.setSerializer?.(this);
    }
  }

  /** @internal */
  get [SETTINGS](): SharedSettings {
    return this.#settings;
  }

  /** @internal The hand-written serializers by name, where programs written for serializerjs look for them. */
  get _serializers(): Map<string, object> {
    return new Map(this.#settings.entries.map(({ name, serializer }) => [name, serializer]));
  }

  /** Whether some serializer takes this value. It does not look at what the value holds. */
  override supportsSerialize(data: unknown, format: string | null = null): boolean {
    const setup = this.#views.setUp(format, null);
    return supports(planOfValue(data, setup.plans), data, setup);
  }

  /** Turns a value into plain data, by what it is. To write a plain row as a model, use `mapper`. */
  override serialize(data: unknown, format: string | null = null, context: Context = null): unknown {
    return data === undefined ? data : execute(writeAny, data, new Run(this.#views.setUp(format, context)));
  }

  /** Whether some serializer takes this data for this type. It does not look at what the data holds. */
  override supportsDeserialize(data: unknown, className: Type, format: string | null = null): boolean {
    const setup = this.#views.setUp(format, null);
    return isType(className) && supports(setup.plans.plan(className, READ), data, setup);
  }

  /** Reads plain data as a type, or throws a `SerializationError` that lists what is wrong. */
  override deserialize<const T extends Type>(
    data: unknown,
    className: T,
    format: string | null = null,
    context: Context = null,
  ): Infer<T> {
    const run = runToRead(this.#views.setUp(format, context), className, 'data');
    return execute(run.setup.plans.converter(className, READ), data, run) as Infer<T>;
  }

  /** `serialize`, to JSON text. */
  encode(data: unknown, format: string | null = null, context: Context = null): string {
    const setup = this.#views.setUp(format, context);
    return writeJson(planForJson(data, setup.plans), data, setup);
  }

  /** `deserialize`, from JSON text or bytes. Integers of any size arrive exactly. */
  decode<const T extends Type>(
    input: string | Uint8Array,
    type: T,
    format: string | null = null,
    context: Context = null,
  ): Infer<T> {
    const text = textOf(checkInput(input));
    const run = runToRead(this.#views.setUp(format, context), type, 'text');
    const { plans } = run.setup;
    return execute(plans.converter(type, READ), parseJson(text, plans.plan(type, READ)), run) as Infer<T>;
  }

  /** Binds a type, a format and a context once. */
  mapper<const T extends Type>(type: T, format: string | null = null, context: Context = null): Mapper<Infer<T>> {
    return bindMapper(this.#views.setUp(format, context), type, READ);
  }

  /**
   * The serializers after this one, for one value, which keeps its declared type. Values nested in it see them all.
   *
   * @example
   * ```ts
   * serialize(user: User, format: string | null, context: Context) {
   *   return { data: this._serializer.after(this).serialize(user, format, context) };
   * }
   * ```
   */
  after(serializer: object): SerializerMethods {
    let methods = this.#methodsAfter.get(serializer);
    if (!methods) this.#methodsAfter.set(serializer, (methods = serializersAfter(this.#views.plain, serializer)));
    return methods;
  }
}

loaded.Serializer = Serializer;

function engineFor(jit: boolean | Jit): Engine {
  if (isObject(jit) && '~engine' in jit) return jit['~engine'] as Engine;
  return jit ? DEFAULT_ENGINE : CLOSURES;
}
