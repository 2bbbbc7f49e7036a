import type { ContextOptions, Mapper, Type } from '../../../core/src/index.js';
import { deriveMapper } from '../../../core/src/internal.js';
import type { Input } from '../declarations/decorated.js';
import { heldBy } from '../declarations/one-key.js';
import { requestMapperOf } from '../declarations/own-mapper.js';
import type { Route } from '../routes/route.js';

/** What a request holds for one parameter: plain `data`, or something that it must `read` itself, such as CSV. */
export type Source = {
  readonly format?: string | null;
  readonly coerce?: boolean;
} & ({ data(mapper: Mapper<unknown>): unknown } | { read(mapper: Mapper<unknown>): unknown });

export function mapperOf(
  type: Type,
  { format, coerce }: Source,
  route: Route,
  context: ContextOptions,
): Mapper<unknown> {
  return requestMapperOf(type) ?? route.serializer.mapper(type, format, coerce ? { ...context, coerce } : context);
}

/** A parameter's checked value. */
export function valueOf(source: Source, input: Input, route: Route, context: ContextOptions): unknown {
  let mapper = mapperOf(input.type, source, route, context);
  if (input.partial) mapper = mapper.partial();
  // A mapper that stands as a type has not been given this context.
  if (source.coerce && requestMapperOf(input.type)) mapper = deriveMapper(mapper, { coerce: true });
  const value = 'read' in source ? source.read(mapper) : mapper.deserialize(source.data(mapper));
  return input.key === undefined ? value : heldBy(value);
}
