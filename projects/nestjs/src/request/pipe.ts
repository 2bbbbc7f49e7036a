import { Inject, Injectable, Optional, type ExecutionContext, type PipeTransform } from '@nestjs/common';
import { SerializationError, type ContextOptions } from '../../../core/src/index.js';
import { refuse } from '../../../core/src/internal.js';
import type { HttpRequest, HttpResponse } from '../http/platform.js';
import { problem } from '../http/problem.js';
import { contextOf, viewerOf } from '../routes/context.js';
import type { Input, MergePatch } from '../routes/declarations.js';
import { fromRoot, Routes } from '../routes/routes.js';
import { bodyOf } from './body.js';

/** What `@Deserialize` sends through the global pipes to its own. */
export type Deferred = () => { input: Input; execution: ExecutionContext };

@Injectable()
export class DeserializePipe implements PipeTransform<Deferred> {
  /** A handler's parameters share one call of `context`. */
  readonly #viewers = new WeakMap<HttpRequest, Promise<ContextOptions>>();
  readonly #routes: Routes;

  constructor(@Optional() @Inject(Routes) routes?: Routes) {
    this.#routes = fromRoot('@Deserialize', routes);
  }

  async transform(deferred: Deferred): Promise<unknown> {
    const { input, execution } = deferred();
    const route = this.#routes.of(execution);
    refuse(
      route.name,
      execution.getType() !== 'http' && 'is no HTTP route. Inject Serializer in place of @Deserialize.',
    );
    const request = execution.switchToHttp().getRequest<HttpRequest>();
    const response = execution.switchToHttp().getResponse<HttpResponse>();
    if (!this.#viewers.has(request)) this.#viewers.set(request, viewerOf(route, execution, 'request'));
    const context = contextOf(await this.#viewers.get(request)!, 'request', input);

    const refuseInput = (error: unknown): never => {
      throw error instanceof SerializationError ? problem(response, 400, error) : error;
    };
    const { format, data, bytes, encoding, coerce } =
      input.from === 'body'
        ? await bodyOf(request, response, input, route).catch(refuseInput)
        : { format: input.format, data: { ...request[input.from] }, coerce: true };
    const whole = route.serializer.mapper(input.type, format, coerce ? { ...context, coerce } : context);
    const mapper = input.partial ? whole.partial() : whole;

    const read: MergePatch<unknown> = (instance) => {
      try {
        if (input.patch) return mapper.patch(instance, data);
        return bytes === undefined ? mapper.deserialize(data) : mapper.decode(bytes, encoding);
      } catch (error) {
        return refuseInput(error);
      }
    };
    return input.patch ? read : read(undefined);
  }
}
