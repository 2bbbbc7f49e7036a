import { Inject, Injectable, Optional, type ExecutionContext, type PipeTransform } from '@nestjs/common';
import { ApplicationConfig } from '@nestjs/core';
import { SerializationError, type ContextOptions } from '../../../core/src/index.js';
import { refuse } from '../../../core/src/errors/refuse.js';
import { deriveMapper } from '../../../core/src/internal.js';
import { form } from '../../../encodings/src/form/index.js';
import { FORM_TYPE } from '../http/offers.js';
import type { HttpRequest, HttpResponse } from '../http/platform.js';
import { problem } from '../http/problem.js';
import { contextOf, viewerOf } from '../routes/context.js';
import type { Input } from '../declarations/decorated.js';
import type { Route } from '../routes/route.js';
import { fromRoot, Routes } from '../catalogue/routes.js';
import { bodyOf } from './body.js';
import { showingChanges } from './merge-patch.js';
import { withNestedNames } from './nested-names.js';
import { requestMapperOf } from '../declarations/own-mapper.js';
import type { Source } from './source.js';

/** What `@Deserialize` gives to the first pipe. A decorator cannot inject the registry, so it cannot read. */
export class Unread {
  constructor(
    readonly input: Input,
    readonly execution: ExecutionContext,
  ) {}
}

/** Reads the parameters of `@Deserialize`, and passes on any other value. */
@Injectable()
export class DeserializePipe implements PipeTransform {
  /** A handler's parameters share one call of `context`. */
  readonly #viewers = new WeakMap<HttpRequest, Promise<ContextOptions>>();
  readonly #routes: Routes;

  constructor(@Inject(ApplicationConfig) config: ApplicationConfig, @Optional() @Inject(Routes) routes?: Routes) {
    this.#routes = fromRoot('@Deserialize', routes);
    // Nest runs a parameter's own pipes last. Only as the first global pipe can this one give the others the value.
    const pipes = config.getGlobalPipes();
    if (!pipes.some((pipe) => pipe instanceof DeserializePipe)) pipes.unshift(this);
  }

  transform(value: unknown): unknown {
    return value instanceof Unread ? this.#read(value) : value;
  }

  async #read({ input, execution }: Unread): Promise<unknown> {
    const route = this.#routes.of(execution);
    if (execution.getType() !== 'http')
      refuse(route.name, 'is no HTTP route. Inject Serializer in place of @Deserialize.');
    const request = execution.switchToHttp().getRequest<HttpRequest>();
    const response = execution.switchToHttp().getResponse<HttpResponse>();
    if (!this.#viewers.has(request)) this.#viewers.set(request, viewerOf(route, execution, 'request'));
    const context = contextOf(await this.#viewers.get(request)!, 'request', input);

    const refuseInput = (error: unknown): never => {
      throw error instanceof SerializationError ? problem(response, 400, error) : error;
    };
    try {
      const source = await sourceOf(request, response, input, route);
      const own = requestMapperOf(input.type);
      const { format, coerce } = source;
      const whole = own ?? route.serializer.mapper(input.type, format, coerce ? { ...context, coerce } : context);
      const mapper = input.partial ? whole.partial() : whole;
      if ('read' in source) return source.read(mapper);
      if (own && coerce) return deriveMapper(mapper, { coerce }).deserialize(source.data(mapper));
      if (!input.patch) return mapper.deserialize(source.data(mapper));

      const data = source.data(whole.partial());
      const patch = (instance: unknown): unknown => {
        try {
          return whole.patch(instance, data);
        } catch (error) {
          return refuseInput(error);
        }
      };
      return showingChanges(patch, whole, data);
    } catch (error) {
      return refuseInput(error);
    }
  }
}

function sourceOf(request: HttpRequest, response: HttpResponse, input: Input, route: Route): Source | Promise<Source> {
  const { from, format } = input;
  if (from === 'body') return bodyOf(request, response, input, route);
  if (from === 'params') return { format, coerce: true, data: () => ({ ...request.params }) };
  // The application's own form() may allow higher indexes.
  const encoding = route.offers.find((offer) => offer.essence === FORM_TYPE)?.encoding ?? form();
  return { format, coerce: true, data: (mapper) => withNestedNames(request.query, mapper, encoding) };
}
