import {
  InternalServerErrorException,
  Logger,
  StreamableFile,
  type ExecutionContext,
  type MessageEvent,
} from '@nestjs/common';
import { asks } from '../routes/questions.js';
import { andThen, recovering } from '../answers/waiting.js';
import { ownMapperOf } from '../declarations/own-mapper.js';
import { writeAsync, type AsyncOptions } from '../../../core/src/async/index.js';
import {
  SerializationError,
  type Class,
  type ContextOptions,
  type Encoding,
  type Mapper,
  type Type,
} from '../../../core/src/index.js';
import { deriveMapper, holdsOf, planOf, settingsOf, setupOf, type Plan } from '../../../core/src/internal.js';
import { classOf, isObject, type Entries } from '../../../core/src/values/inspect.js';
import { withoutRowType } from '../declarations/serialize-options.js';
import type { Wrappings } from '../host/messages.js';
import type { Route } from '../routes/route.js';
import { serializeNoting, type Note } from './bare-numbers.js';
import { claimOf, isDataInstance, isSentAs, shownByBoth, type Claim } from './claimed.js';
import { Copies } from './copies.js';
import { isEnvelope, payloadKeyOf } from './envelope.js';
import { findNested, holds, isModel, isSearchable, jsonOf, replaceNested } from './nested.js';
import { Properties } from './properties.js';
import type { KeysByModel } from './secrets.js';
import { Selection } from './selection.js';
import type { View } from './sightings.js';
import { unmovedSerializerOf } from './unmoved.js';

/** The kinds of type whose own values may be arrays. */
const TAKES_ARRAYS = new Set<Plan['kind']>(['list', 'tuple', 'union', 'dynamic', 'mapper']);
const TAKES_TEXT = new Set<Plan['kind']>(['string', 'enum', 'union', 'leaf']);

/** A plan of each route's type. Only its kind is asked for, which is the same in every view. */
const outlines = new WeakMap<Route, Plan>();

const knownKeys = new WeakMap<Route, KeysByModel>();

/** Writes one call's results by its route's type, in its viewer's view. What has loaded fields comes as a promise. */
export class Writer {
  /** What the handler returned, where the route's own interceptors see it first. */
  copies?: Copies;
  readonly selection: Selection | undefined;
  #asyncOptions?: AsyncOptions;

  constructor(
    readonly route: Route,
    readonly context: ContextOptions,
    private readonly transport: string,
    /** Without it, nothing is selected or loaded. */
    private readonly execution?: ExecutionContext,
  ) {
    this.selection = execution && Selection.of(route, execution);
  }

  /** Starts to take note of the handler's results, since an interceptor will get them before they are written. */
  watchForCopies(): Copies {
    const { route } = this;
    if (!knownKeys.has(route)) knownKeys.set(route, new Map());
    const formats = this.transport === 'http' ? route.responseOffers.map(({ format }) => format) : [];
    const views = [...new Set([this.#format, ...formats])].map((format) => this.#view(format));
    return (this.copies ??= new Copies(views, knownKeys.get(route)!));
  }

  /** A row of a stream, unless an interceptor has put into it what a model hides. */
  checkedRow(row: unknown): unknown {
    this.copies?.refuseLeaks(row, this.#view(this.#format));
    return row;
  }

  /** Whether a result is data. Text and `null` are Nest's to send, unless the declared type has a place for them. */
  isData(result: unknown): boolean {
    if (result === null) return this.#plan()?.kind === 'nullable';
    if (typeof result === 'string') return TAKES_TEXT.has(this.#kind());
    return result !== undefined && !ArrayBuffer.isView(result) && !(result instanceof StreamableFile);
  }

  /** A result as plain data, or in an encoding. `note` is told of the data's bare numbers. */
  write(result: unknown, format: string | null, encoding?: Encoding, note?: Note): unknown {
    const mapper = this.#mapperOf(result, format);
    const serialize = (value: unknown): unknown => {
      const loading = this.loadingFor(mapper, value);
      if (note) return serializeNoting(mapper, value, note, loading);
      return loading ? writeAsync(mapper, value, loading) : mapper.serialize(value);
    };
    if (this.copies?.areIn(result)) {
      const data = this.copies.write(result, this.#view(format), serialize);
      return encoding ? andThen(data, (written) => encoding.encode(written, mapper)) : data;
    }
    this.copies?.refuseLeaks(result, this.#view(format));
    if (!encoding) return serialize(result);
    const loading = this.loadingFor(mapper, result);
    return loading ? writeAsync(mapper, result, { ...loading, encoding }) : mapper.encode(result, encoding);
  }

  /** The options of an async call, if a mapper may meet a loaded field in this value. */
  loadingFor(mapper: Mapper<unknown>, value: unknown): AsyncOptions | undefined {
    if (!this.#canLoad) return undefined;
    const isTyped = [this.route.output?.type ?? Object].flat()[0] !== Object;
    if (isTyped) return asks(mapper, 'output') ? this.#loading() : undefined;
    const models = new Set(Array.from(findNested(value, isModel), (model) => classOf(model)));
    const loads = [...models].some((model) => asks(this.#mapper(model, setupOf(mapper).format), 'output'));
    return loads ? this.#loading() : undefined;
  }

  get #canLoad(): boolean {
    return !!this.execution && this.route.answerers.exist;
  }

  readonly #loading = (): AsyncOptions => (this.#asyncOptions ??= this.route.answerers.optionsFor(this.execution!));

  /** Data that was written of this result, and then changed, in an encoding. */
  encodeWritten(data: unknown, result: unknown, format: string | null, encoding: Encoding): unknown {
    return encoding.encode(data, this.#mapperOf(result, format));
  }

  /** A result as JSON text, which core writes faster than data, and with every digit. Copies of models have none, nor have loaded fields. */
  text(result: unknown, format: string | null): string | undefined {
    if (this.copies?.areIn(result)) return undefined;
    this.copies?.refuseLeaks(result, this.#view(format));
    const mapper = this.#mapperOf(result, format);
    return this.loadingFor(mapper, result) ? undefined : mapper.encode<string>(result);
  }

  /** The mapper for a result, which may be a list of what the route declares. */
  #mapperOf(result: unknown, format: string | null): Mapper<unknown> {
    const { output, options, listType } = this.route;
    if (!output?.type && typeof result === 'object' && (options.requireType || this.isStrict)) {
      throw new SerializationError(
        `${options.requireType ? 'requireType' : 'strict'} is on, and the route declares no type. Add @Serialize(Type), or @Serialize(Object).`,
      );
    }
    const isList = Array.isArray(result) && !TAKES_ARRAYS.has(this.#kind());
    return this.declaredMapper(format, isList ? listType : output?.type);
  }

  /** The mapper for the route's type, or for a list or a row of it, with the client's selection. */
  declaredMapper(format: string | null, type = this.route.output?.type ?? Object): Mapper<unknown> {
    const selects = this.route.output?.select;
    // As a mere type, a mapper could neither load nor be selected from.
    const own = selects || this.#canLoad ? ownMapperOf(type) : undefined;
    const isOpened = own && (selects || asks(own, 'output'));
    const mapper = isOpened ? deriveMapper(own, { sealed: true }) : this.#mapper(type, format);
    return this.selection?.narrow(mapper) ?? mapper;
  }

  /** The mapper for one row of a stream, for which a route may declare `User` or `[User]`. */
  rowMapper(format: string | null): Mapper<unknown> {
    const type = this.route.output?.type;
    return Array.isArray(type) ? this.declaredMapper(format, type[0] as Type) : this.#mapperOf({}, format);
  }

  /** Plain data, where no header chooses a format. */
  message(result: unknown): unknown {
    return this.attempt(() => (this.isData(result) ? this.write(result, this.#format) : result));
  }

  /** A result outside HTTP. Without `@Serialize`, only the models in it change. */
  reply(result: unknown, wrappings?: Wrappings): unknown {
    const { output } = this.route;
    const key = wrappings && payloadKeyOf(result, this.#plan(), wrappings);
    if (key) {
      const { [key]: payload, ...rest } = result as Entries;
      const wrapping = Object.create(Object.getPrototypeOf(result) as object | null) as object;
      Object.assign(wrapping, this.models(this.attempt(() => this.checkedRow(rest))));
      return andThen(this.reply(payload), (written) => Object.assign(wrapping, { [key]: written }));
    }
    if (this.transport === 'ws' && isEnvelope(result, this.#plan())) {
      return andThen(this.message(result.data), (data) => ({ event: result.event, data }));
    }
    if (output && !this.#keepsProperties) return this.message(result);
    const write = (value: unknown): unknown =>
      output?.type ? this.#properties(value, output.type) : this.#untyped(value);
    const { copies } = this;
    if (!copies) return write(result);
    const view = this.#view(this.#format);
    return this.attempt(() =>
      copies.areIn(result) ? copies.write(result, view, write) : write(this.checkedRow(result)),
    );
  }

  /** Plain data passes as it is, unless class-transformer's options give it a type, or hide keys of any object. */
  #untyped(result: unknown): unknown {
    if (!isSearchable(result) || !unmovedSerializerOf(this.route)?.concernsResult(this.context)) {
      return this.models(result);
    }
    return this.attempt(() =>
      this.#keepsProperties ? this.#filter().ofResult(result) : this.#mapper(Object, this.#format).serialize(result),
    );
  }

  /** A value with each model or unmoved class-transformer instance in it written by its class, and all else as it is. */
  models(value: unknown): unknown {
    return this.#keepsProperties ? this.#properties(value) : this.#instances(value, ['last resort']);
  }

  /** The body with each instance in it written as it would be in a result. It is the same body if it holds none. */
  exceptionBody(body: Entries): Entries {
    // An exception cannot wait, so its models go without their loaded fields.
    if (this.route.answerers.exist && this.context.validate !== 'sync')
      return new Writer(this.route, { ...this.context, validate: 'sync' }, this.transport).exceptionBody(body);
    const written = this.#instances(body, ['own', 'last resort']);
    return (this.#keepsProperties && holds(written, isModel) ? this.#properties(written) : written) as Entries;
  }

  #instances(root: unknown, claims: readonly Claim[]): unknown {
    // An exception's body goes out as the route's JSON, which a format may have taken over.
    const format = this.transport === 'http' ? this.route.responseOffers[0].format : this.#format;
    const view = this.#view(format);
    const claimOfInstance = (value: object): Claim | undefined =>
      isDataInstance(value) ? claimOf(view.planOf(classOf(value)), value, format) : undefined;
    const matches = (value: object): boolean => isModel(value) || claims.includes(claimOfInstance(value)!);

    const write = (instance: object): unknown => {
      if (isModel(instance))
        return this.#keepsProperties ? instance : this.#mapper(classOf(instance), format).serialize(instance);
      const written = this.#mapper(classOf(instance), format, withoutRowType(this.context)).serialize(instance);
      const hasTwoForms = claimOfInstance(instance) === 'last resort' && jsonOf(instance) !== undefined;
      const data = hasTwoForms ? replaceNested(shownByBoth(instance, written), matches, write) : written;
      return isSentAs(instance, data) ? instance : data;
    };
    return this.attempt(() => replaceNested(root, matches, write));
  }

  /** A server-sent event with its data serialized. An event's members may be getters, which a spread would drop. */
  event(event: unknown): unknown {
    if (!isObject(event)) return event;
    const { id, type, retry, comment, data } = event as Partial<MessageEvent> & { comment?: string };
    return andThen(this.message(data), (written) => ({ id, type, retry, comment, data: written }));
  }

  attempt(write: () => unknown): unknown {
    return recovering(write, (error) => {
      throw this.failure(error);
    });
  }

  /** A result that contradicts its model is the server's fault: the log gets the paths, and the client nothing. */
  failure(error: unknown): unknown {
    if (!(error instanceof SerializationError)) return error;
    this.log(error);
    return new InternalServerErrorException({ statusCode: 500, message: 'Internal server error' }, { cause: error });
  }

  log(error: unknown): void {
    const { message = String(error), stack, cause } = error instanceof Error ? error : ({} as Partial<Error>);
    const trace = cause instanceof Error ? cause.stack : stack;
    new Logger('SerializerInterceptor').error(`The result of ${this.route.name} cannot be sent. ${message}`, trace);
  }

  get isStrict(): boolean {
    return !!settingsOf(this.route.serializer)!.strict;
  }

  get #format(): string | null {
    return this.route.output?.format ?? null;
  }

  get #keepsProperties(): boolean {
    return this.transport === 'graphql' && this.route.options.allRoutes === 'everywhere';
  }

  #properties(value: unknown, type?: Type): unknown {
    return this.attempt(() => this.#filter().of(value, type));
  }

  #filter(): Properties {
    const loading = this.#canLoad ? this.#loading : undefined;
    return new Properties(this.route.serializer, this.#format, this.context, unmovedSerializerOf(this.route), loading);
  }

  #mapper(type: Type, format: string | null, context = this.context): Mapper<unknown> {
    // A client can choose a partner's format, and must not get what was kept from that partner.
    return deriveMapper(this.route.serializer.mapper(type, format, context), { sealed: true });
  }

  #view(format: string | null): View {
    const plans = new Map<Class, Plan>();
    const planOfClass = (type: Class): Plan => {
      if (!plans.has(type)) plans.set(type, planOf(this.#mapper(type, format), 'output'));
      return plans.get(type)!;
    };
    const isClaimed = (instance: object): boolean => !!claimOf(planOfClass(classOf(instance)), instance, format);
    return { mapper: this.#mapper(Object, format), planOf: planOfClass, isClaimed };
  }

  #plan(): Plan | undefined {
    const { type, format = null } = this.route.output ?? {};
    if (type === undefined) return undefined;
    if (!outlines.has(this.route)) outlines.set(this.route, planOf(this.#mapper(type, format), 'output'));
    return outlines.get(this.route);
  }

  #kind(): Plan['kind'] {
    const plan = this.#plan();
    return plan ? holdsOf(plan) : 'dynamic';
  }
}
