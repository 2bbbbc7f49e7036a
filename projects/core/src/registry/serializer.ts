import { execute, forReading } from '../closures/calls.js';
import { planOfValue, writeAny } from '../closures/dynamic.js';
import { Run } from '../closures/run.js';
import { parseJson } from '../json/parse.js';
import { checkInput, textOf } from '../json/text.js';
import { planForJson, writeJson } from '../json/write.js';
import { bindMapper } from '../mapper/bind.js';
import type { Mapper } from '../mapper/mapper.js';
import { Bindings } from '../plan/bindings.js';
import { READ } from '../plan/plan.js';
import { Planner } from '../plan/planner.js';
import type { Infer, Type } from '../types/type.js';
import type { Context } from '../views/context.js';
import { serializersAfter } from './after.js';
import { createSettings, namedSerializers, SETTINGS, settingsOf } from './settings.js';
import type { SerializerOptions, Serializers, Settings } from './settings.js';
import { supports } from './support.js';

/** The four methods that every serializer has, as a registry offers them. */
export type SerializerMethods = Pick<
  Serializer,
  'supportsSerialize' | 'serialize' | 'supportsDeserialize' | 'deserialize'
>;

/** An immutable registry of serializers, made by `SerializerFactory`. It is also the token in every framework. */
export class Serializer {
  readonly #planner: Planner;
  readonly #bindings: Bindings;

  constructor(serializers?: Serializers | null, options?: SerializerOptions | null) {
    const named = namedSerializers(serializers ?? {});
    this.#planner = new Planner(createSettings(named, options ?? {}));
    this.#bindings = new Bindings(this.#planner);
    Object.freeze(this);
    for (const serializer of new Set(named.map(([, serializer]) => serializer))) {
      if (!settingsOf(serializer)) serializer.setSerializer?.(this);
    }
  }

  /** @internal */
  get [SETTINGS](): Settings {
    return this.#planner.settings;
  }

  /** Whether some serializer takes this value. It does not look at what the value holds. */
  supportsSerialize(data: unknown, format: string | null = null): boolean {
    const binding = this.#bindings.bind(format, null);
    return supports(planOfValue(data, binding), data, binding);
  }

  /** Turns a value into plain data, by what it is. To write a plain row as a model, use `mapper`. */
  serialize(data: unknown, format: string | null = null, context: Context = null): unknown {
    return data === undefined ? data : execute(writeAny, data, new Run(this.#bindings.bind(format, context)));
  }

  /** Whether some serializer takes this data for this type. It does not look at what the data holds. */
  supportsDeserialize(data: unknown, className: Type, format: string | null = null): boolean {
    const binding = this.#bindings.bind(format, null);
    return supports(binding.plan(className, READ), data, binding);
  }

  /** Reads plain data as a type, or throws a `SerializationError` that lists what is wrong. */
  deserialize<const T extends Type>(
    data: unknown,
    className: T,
    format: string | null = null,
    context: Context = null,
  ): Infer<T> {
    const binding = forReading(this.#bindings.bind(format, context));
    return execute(binding.converter(className, READ), data, new Run(binding)) as Infer<T>;
  }

  /** `serialize`, to JSON text. */
  encode(data: unknown, format: string | null = null, context: Context = null): string {
    const binding = this.#bindings.bind(format, context);
    return writeJson(planForJson(data, binding), data, binding);
  }

  /** `deserialize`, from JSON text or bytes. Integers of any size arrive exactly. */
  decode<const T extends Type>(
    input: string | Uint8Array,
    type: T,
    format: string | null = null,
    context: Context = null,
  ): Infer<T> {
    const text = textOf(checkInput(input));
    const plan = forReading(this.#bindings.bind(format, context)).plan(type, READ);
    return this.deserialize(parseJson(text, plan), type, format, context);
  }

  /** Binds a type, a format and a context once. */
  mapper<const T extends Type>(type: T, format: string | null = null, context: Context = null): Mapper<Infer<T>> {
    return bindMapper(this.#bindings.bind(format, context), type, READ);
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
    return serializersAfter(this.#planner, serializer);
  }
}
