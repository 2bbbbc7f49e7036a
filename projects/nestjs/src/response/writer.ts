import { InternalServerErrorException, Logger, StreamableFile, type MessageEvent } from '@nestjs/common';
import { SerializationError, type ContextOptions, type Mapper, type Type } from '../../../core/src/index.js';
import { coreOf, isObject, planOf, type Plan } from '../../../core/src/internal.js';
import type { Route } from '../routes/route.js';

const NEEDS_TYPE = 'requireType is on, and the route declares no type. Add @Serialize(Type), or @Serialize(Object).';

/** The kinds of type whose own values may be arrays. */
const TAKES_ARRAYS = /^(array|set|tuple|union|dynamic|mapper)$/;

/** Writes one call's results by its route's type, in its viewer's view. */
export class Writer {
  constructor(
    readonly route: Route,
    private readonly context: ContextOptions,
  ) {}

  /** Whether a result is data. Text and `null` are Nest's to send, unless the declared type has a place for them. */
  isData(result: unknown): boolean {
    if (result === null) return this.#plan()?.kind === 'nullable';
    if (typeof result === 'string') return /^(string|enum|union)$/.test(this.#kind());
    return result !== undefined && !ArrayBuffer.isView(result) && !(result instanceof StreamableFile);
  }

  /** The mapper for a result, which may be a list of what the route declares. */
  mapperOf(result: unknown, format: string | null): Mapper<unknown> {
    const { output, options, listType } = this.route;
    if (options.requireType && !output?.type && typeof result === 'object') throw new SerializationError(NEEDS_TYPE);
    const isList = Array.isArray(result) && !TAKES_ARRAYS.test(this.#kind());
    return this.#mapper(isList ? listType : (output?.type ?? Object), format);
  }

  /** The mapper for one row of a stream, for which a route may declare `User` or `[User]`. */
  rowMapper(format: string | null): Mapper<unknown> {
    const type = this.route.output?.type;
    return Array.isArray(type) ? this.#mapper(type[0] as Type, format) : this.mapperOf({}, format);
  }

  /** Plain data, where no header chooses a format. */
  message(result: unknown): unknown {
    try {
      return this.isData(result) ? this.mapperOf(result, this.route.output?.format ?? null).serialize(result) : result;
    } catch (error) {
      throw this.failure(error);
    }
  }

  /** A server-sent event with its data serialized. An event's members may be getters, which a spread would drop. */
  event(event: unknown): unknown {
    if (!isObject(event)) return event;
    const { id, type, retry, comment, data } = event as Partial<MessageEvent> & { comment?: string };
    return { id, type, retry, comment, data: this.message(data) };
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

  #mapper(type: Type, format: string | null): Mapper<unknown> {
    return this.route.serializer.mapper(type, format, this.context);
  }

  #plan(): Plan | undefined {
    const { type, format = null } = this.route.output ?? {};
    return type === undefined ? type : planOf(this.#mapper(type, format), 'output');
  }

  #kind(): Plan['kind'] {
    const plan = this.#plan();
    return plan ? coreOf(plan).kind : 'dynamic';
  }
}
