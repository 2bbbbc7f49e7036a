import { Inject, Injectable, Optional, type ExecutionContext, type PipeTransform } from '@nestjs/common';
import { ApplicationConfig } from '@nestjs/core';
import { SerializationError, type ContextOptions } from '../../../core/src/index.js';
import { fromRoot, Routes } from '../catalogue/routes.js';
import type { Input } from '../declarations/decorated.js';
import { addFirstPipe } from '../host/container.js';
import type { HttpRequest } from '../http/platform.js';
import { refusalOf } from '../routes/bad-input.js';
import { contextOf, viewerOf } from '../routes/context.js';
import { withHttpArguments } from '../http/http-arguments.js';
import type { Route } from '../routes/route.js';
import { bodyOf } from './body.js';
import { headersOf } from './headers.js';
import { mergePatchOf } from './merge-patch.js';
import { payloadOf } from './payload.js';
import { queryOf } from './query.js';
import { valueOf, type Source } from './source.js';

/** What `@Deserialize` gives to the first pipe. A decorator cannot inject the registry, so it cannot read. */
export class Unread {
  constructor(
    readonly input: Input,
    readonly execution: ExecutionContext,
  ) {}
}

/** What `@Asking` gives to the first pipe. */
export class Unanswered {
  constructor(readonly execution: ExecutionContext) {}
}

/** Fills the parameters of `@Deserialize` and `@Asking`, and passes on any other value. */
@Injectable()
export class DeserializePipe implements PipeTransform {
  /** The parameters of one HTTP request share one call of `context`. */
  readonly #viewers = new WeakMap<HttpRequest, Promise<ContextOptions>>();
  readonly #routes: Routes;

  constructor(@Inject(ApplicationConfig) config: ApplicationConfig, @Optional() @Inject(Routes) routes?: Routes) {
    this.#routes = fromRoot('@Deserialize', routes);
    // Nest runs a parameter's own pipes last. Only as the first global pipe can this one give the others the value.
    addFirstPipe(config, this);
  }

  transform(value: unknown): unknown {
    if (value instanceof Unread) return this.#read(value);
    return value instanceof Unanswered ? this.#routes.of(value.execution).answerers.optionsFor(value.execution) : value;
  }

  async #read({ input, execution }: Unread): Promise<unknown> {
    const route = this.#routes.of(execution);
    const context = contextOf(route.options.context ? await this.#viewerOf(route, execution) : {}, 'request', input);
    try {
      const source = await sourceOf(execution, input, route);
      if (input.patch) return mergePatchOf(source, input, route, context, await refusalOf(route, execution), execution);
      const value = valueOf(source, input, route, context, execution);
      return value instanceof Promise ? await value : value;
    } catch (error) {
      throw error instanceof SerializationError ? (await refusalOf(route, execution))(error) : error;
    }
  }

  /** Other transports have no object that is surely one message's alone, and a viewer must never outlive its message. */
  #viewerOf(route: Route, execution: ExecutionContext): Promise<ContextOptions> {
    if (execution.getType() !== 'http') return viewerOf(route, execution, 'request');
    const request = execution.switchToHttp().getRequest<HttpRequest>();
    if (!this.#viewers.has(request)) this.#viewers.set(request, viewerOf(route, execution, 'request'));
    return this.#viewers.get(request)!;
  }
}

function sourceOf(execution: ExecutionContext, input: Input, route: Route): Source | Promise<Source> {
  if (input.from === 'body' && execution.getType() !== 'http') return payloadOf(execution, input, route);
  const http = withHttpArguments(execution).switchToHttp();
  const request = http.getRequest<HttpRequest>();
  switch (input.from) {
    case 'body':
      return bodyOf(request, http.getResponse(), input, route);
    case 'query':
      return queryOf(request, input, route);
    case 'params':
      return { format: input.format, coerce: true, data: () => ({ ...request.params }) };
    case 'headers':
      return headersOf(request, input);
  }
}
