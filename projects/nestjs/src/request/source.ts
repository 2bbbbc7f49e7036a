import type { ExecutionContext } from '@nestjs/common';
import { asks } from '../routes/questions.js';
import { andThen } from '../answers/waiting.js';
import { readAsync } from '../../../core/src/async/index.js';
import type { ContextOptions, Encoding, Mapper, Type } from '../../../core/src/index.js';
import { deriveMapper, type lensOf } from '../../../core/src/internal.js';
import type { Input } from '../declarations/decorated.js';
import { heldBy } from '../declarations/one-key.js';
import { requestMapperOf } from '../declarations/own-mapper.js';
import type { Route } from '../routes/route.js';

/** A mapper's ways to read. Each gives a promise if the mapper has async rules. */
export interface Reader {
  readonly mapper: Mapper<unknown>;
  readonly deserialize: (data: unknown) => unknown;
  readonly decode: (input: string | Uint8Array, encoding: Encoding) => unknown;
}

/** What a request holds for one parameter: plain `data`, or something that it must `read` itself, such as CSV. */
export type Source = {
  readonly format?: string | null;
  readonly coerce?: boolean;
  readonly lens?: ReturnType<typeof lensOf>;
} & ({ data(mapper: Mapper<unknown>): unknown } | { read(reader: Reader): unknown });

export function mapperOf(
  type: Type,
  { format, coerce }: Source,
  route: Route,
  context: ContextOptions,
): Mapper<unknown> {
  return requestMapperOf(type) ?? route.serializer.mapper(type, format, coerce ? { ...context, coerce } : context);
}

/** A parameter's checked value, or a promise of it. */
export function valueOf(
  source: Source,
  input: Input,
  route: Route,
  context: ContextOptions,
  execution: ExecutionContext,
): unknown {
  let mapper = mapperOf(input.type, source, route, context);
  if (input.partial) mapper = mapper.partial();
  // A mapper that stands as a type has not been given this context.
  if (source.coerce && requestMapperOf(input.type)) mapper = deriveMapper(mapper, { coerce: true });
  if (source.lens) mapper = deriveMapper(mapper, { lens: source.lens });
  const reader = readerOf(mapper, route, execution);
  const value = 'read' in source ? source.read(reader) : reader.deserialize(source.data(mapper));
  return input.key === undefined ? value : andThen(value, heldBy);
}

function readerOf(mapper: Mapper<unknown>, { answerers }: Route, execution: ExecutionContext): Reader {
  if (!asks(mapper, 'input')) {
    return { mapper, deserialize: mapper.deserialize, decode: mapper.decode };
  }
  const options = answerers.optionsFor(execution);
  return {
    mapper,
    deserialize: (data) => readAsync(mapper, data, options),
    decode: (input, encoding) => readAsync(mapper, input, { ...options, encoding }),
  };
}
