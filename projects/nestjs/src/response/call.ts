import { Logger, type CallHandler, type ExecutionContext, type NestInterceptor } from '@nestjs/common';
import { AsyncResource } from 'node:async_hooks';
import { catchError, concatMap, map, type OperatorFunction, type Observable } from 'rxjs';
import { SerializationError, type ContextOptions } from '../../../core/src/index.js';
import type { Entries } from '../../../core/src/values/inspect.js';
import { contextOf, viewerOf } from '../routes/context.js';
import { interceptorsOf } from '../host/enhancers.js';
import { wrappingsOf } from '../host/messages.js';
import type { Route } from '../routes/route.js';
import { writtenFor } from './exception-screen.js';
import { thrownBodyOf, withBody } from './exceptions.js';
import { holds, isModel } from './nested.js';
import { replyOf } from './reply.js';
import { Responder } from './responder.js';
import { isRows, mapRows, watchRows } from './rows.js';
import { noteSelected } from './selection.js';
import { Writer } from './writer.js';

/**
 * Nest gives one execution context to all the interceptors of a call, so that holds the call. A `WeakMap` with an entry
 * for each request is measurably slower.
 */
const CALL = Symbol('call');
type Execution = ExecutionContext & { [CALL]?: Call };

/** The routes that have no witness. */
const unwatched = new WeakSet<Route>();
const warned = new WeakSet<Route>();

/** The routes whose bindings all lie outside every other interceptor, and how many those are. */
export const outermost = new WeakMap<Route, number>();

/** One call of a handler, as all the bindings of the interceptor share it. */
export class Call {
  #writer?: Writer | Promise<Writer>;
  #bindings = 0;
  /** The binding nearest to the handler that the call has reached. It alone writes the result. */
  #innermost?: CallHandler;
  /** What a binding last passed on, which those further out need not search for models. */
  #safe: unknown;

  private constructor(
    readonly route: Route,
    readonly execution: ExecutionContext,
  ) {}

  static of(route: Route, execution: Execution): Call {
    return (execution[CALL] ??= new Call(route, execution));
  }

  /** It asks the application's `context` once. */
  get writer(): Writer | Promise<Writer> {
    if (this.#writer) return this.#writer;
    const { route, execution } = this;
    const writerFor = (viewer: ContextOptions): Writer => {
      const context = { ...contextOf(viewer, 'response', route.output), ...route.serializeOptions };
      return new Writer(route, context, execution.getType(), execution);
    };
    this.#writer = route.options.context ? viewerOf(route, execution, 'response').then(writerFor) : writerFor({});
    return this.#writer;
  }

  /** The work of one binding. */
  async serve(next: CallHandler<unknown>): Promise<Observable<unknown>> {
    const { route, execution } = this;
    const isHttp = execution.getType() === 'http';
    const fail = catchError<unknown, Promise<never>>((error: unknown) => this.#rethrow(error));
    if (isHttp && route.result === 'unused') return next.handle().pipe(fail);

    this.#innermost = next;
    const isLast = ++this.#bindings === outermost.get(route);
    const writer = this.writer instanceof Promise ? await this.writer : this.writer;
    const once = (write: (result: unknown) => unknown) => (result: unknown) => {
      // An interceptor between two bindings may have added models to what was written.
      if (this.#innermost !== next) return result === this.#safe ? result : writer.models(result);
      if (!writer.copies && !unwatched.has(route)) this.#checkStandIn(result, writer);
      return write(result);
    };
    const pass = (result: unknown): unknown => (this.#safe = result);
    const passing = (write: (result: unknown) => unknown): OperatorFunction<unknown, unknown> =>
      concatMap((result) => {
        const written = write(result);
        return written instanceof Promise && written !== result ? written.then(pass) : [pass(written)];
      });
    // A bad selection is refused before the handler runs.
    if (isHttp && route.output?.select)
      noteSelected(execution, writer.declaredMapper(new Responder(execution, writer).likelyFormat()));

    if (!isHttp || route.result === 'events') {
      const wrappings = execution.getType() === 'rpc' ? await wrappingsOf(execution) : undefined;
      const write = once((result) => (isHttp ? writer.event(result) : replyOf(result, writer, execution, wrappings)));
      return next.handle().pipe(passing(write), fail);
    }
    const responder = new Responder(execution, writer);
    responder.refuseEarly();
    // Nest 11 delivers the result outside the async context that outer interceptors set up.
    const scope = new AsyncResource('SerializerInterceptor');
    const respond = once((result) => {
      const checked = writer.copies && isRows(result) ? mapRows(result, (row) => writer.checkedRow(row)) : result;
      return scope.runInAsyncScope(() => responder.bodyOf(checked, isLast));
    });
    return next.handle().pipe(passing(respond), fail);
  }

  /** Takes a result that is written already, as one from a cache is. */
  answerWith(written: unknown): unknown {
    this.#innermost = undefined;
    return (this.#safe = written);
  }

  /** A cache of the application's own may answer for the handler, with what used to be a model. */
  #checkStandIn(result: unknown, writer: Writer): void {
    const { route, execution } = this;
    if (!interceptorsOf(execution.getClass(), route.handler).includes(witness)) return void unwatched.add(route);
    writer.watchForCopies();
    if (typeof result !== 'object' || result === null || holds(result, isModel)) return;

    const fault = `An interceptor answered for ${route.name} with plain data`;
    const advice = "If it is a cache, declare the route's type with @Serialize(Type), or extend CacheInterceptor.";
    if (writer.isStrict && !route.output?.type) throw writer.failure(new SerializationError(`${fault}. ${advice}`));
    if (!warned.has(route)) new Logger('SerializerModule').warn(`${fault}, which no model filters. ${advice}`);
    warned.add(route);
  }

  async #rethrow(error: unknown): Promise<never> {
    const body = error === this.#safe ? undefined : thrownBodyOf(error);
    const written = body && (await this.writer).exceptionBody(body);
    if (!written || written === body) throw error;
    const exception = withBody(error as Entries, written);
    writtenFor.set(exception, this.route.handler);
    this.#safe = exception;
    throw this.#safe;
  }
}

/** Sees the handler's result before the route's own interceptors do. It does nothing in a call that no binding serves. */
export const witness: NestInterceptor = {
  async intercept(execution: Execution, next) {
    const call = execution[CALL];
    if (!call) return next.handle();
    const copies = (await call.writer).watchForCopies();
    const note = (result: unknown): void => copies.note(result);
    // Other transports send an async iterable as the object that it is.
    const sendsRows = ['http', 'graphql'].includes(execution.getType());
    return next.handle().pipe(
      map((result: unknown) => {
        if (sendsRows && isRows(result)) return watchRows(result, note);
        note(result);
        return result;
      }),
    );
  },
};
