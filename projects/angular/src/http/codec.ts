import type { DataMapper, Mapper, Serializer } from '../../../core/src/index.js';
import { stringifySigned } from '../../../core/src/values/stringify.js';
import { headerOf, httpEtagMapperOf, type HttpData } from '../../../toolkit/src/http/index.js';
import { isHttpDataMapper, isLocking, type HttpType } from './http-type.js';
import type { MappingOptions } from './mapping.js';
import { readBody } from './read-body.js';

/** A message whose body, if it has one, is text or bytes. */
export interface Encoded extends HttpData {
  readonly body?: string | Uint8Array;
}

/** For data that an `HttpDataMapper` maps by itself. As a type, it keeps serializers from converting that twice. */
const AS_IS: DataMapper = { serialize: (value) => value, deserialize: (data) => data };

export function encodeMessage(
  serializer: Serializer,
  type: HttpType,
  value: unknown,
  method: string,
  options: MappingOptions,
): Encoded {
  const { encoding } = options;
  const whole = bodyMapperOf(serializer, type, options, true);
  const mapper = method === 'PATCH' ? whole.partial() : whole;

  if (isHttpDataMapper(type)) {
    const { headers, body } = type.serialize(value);
    return { headers, body: body === undefined ? body : mapper.encode(body, encoding) };
  }
  if (!isLocking(type)) return { headers: {}, body: mapper.encode(value, encoding) };

  const { headers, body } = httpEtagMapperOf(mapper).serialize(value as object);
  if (method === 'DELETE') return { headers };
  return { headers, body: encoding ? encoding.encode(body, mapper) : stringifySigned(body) };
}

export function decodeMessage(
  serializer: Serializer,
  type: HttpType,
  data: HttpData,
  options: MappingOptions,
): unknown {
  const mapper = bodyMapperOf(serializer, type, options, false);
  // A later interceptor, such as a cache or a fake back end, may answer with data that is already parsed.
  const read = (body: unknown): unknown =>
    typeof body === 'string' || body instanceof Uint8Array
      ? readBody(body, headerOf(data, 'Content-Type') ?? '', mapper, options.encoding)
      : mapper.deserialize(body);

  if (isHttpDataMapper(type)) return type.deserialize({ ...data, body: read(data.body) });
  if (!isLocking(type)) return read(data.body);
  return httpEtagMapperOf({ ...AS_IS, deserialize: read }).deserialize(data);
}

function bodyMapperOf(
  serializer: Serializer,
  type: HttpType,
  { format = null, view }: MappingOptions,
  request: boolean,
): Mapper<unknown> {
  const bodyType = isLocking(type) ? type['~locked'] : isHttpDataMapper(type) ? AS_IS : type;
  return serializer.mapper(bodyType, format, { ...view, groups: view?.groups ?? true, request });
}
