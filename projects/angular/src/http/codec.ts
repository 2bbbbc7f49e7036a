import type { DataMapper, Encoding, Mapper, Type } from '../../../core/src/index.js';
import { boundOf, isMapper, type MapperSource } from '../../../core/src/internal.js';
import { isPlain } from '../../../core/src/values/inspect.js';
import { stringifySigned } from '../../../core/src/values/stringify.js';
import { withEnd } from '../../../toolkit/src/http/http-data-mapper.js';
import { headerOf, httpEtagMapperOf, type HttpData } from '../../../toolkit/src/http/index.js';
import { readerOf, writerOf } from './format.js';
import { isHttpDataMapper, isLocking, type HttpType } from './http-type.js';
import type { HttpMapping, MappingOptions } from './mapping.js';
import { readBody } from './read-body.js';
import { narrowed } from './selection.js';

/** A message whose body, if it has one, is text or bytes. */
export interface Encoded extends HttpData {
  readonly body?: string | Uint8Array;
}

/** For data that an `HttpDataMapper` maps by itself. As a type, it keeps serializers from converting that twice. */
const AS_IS: DataMapper = { serialize: (value) => value, deserialize: (data) => data };

const JSON_TEXT: Pick<Encoding, 'mediaType' | 'takesNumerals' | 'encode'> = {
  mediaType: 'application/json',
  takesNumerals: true,
  encode: stringifySigned,
};

/** A body that its mapper has yet to encode. Plain data in between would lose a number's digits, and kept XML. */
class Unwritten {
  constructor(
    readonly mapper: Mapper<unknown>,
    readonly value: unknown,
  ) {}
}

export function encodeMessage(
  serializer: MapperSource,
  type: HttpType,
  value: unknown,
  method: string,
  options: MappingOptions,
): Encoded {
  const { encoding, checkRequest } = options;
  const bind = (bodyType: Type): Mapper<unknown> => {
    // With no type, the models in a body are written by what they are, which `partial` does not reach.
    const view = method === 'PATCH' && bodyType === Object ? { ...options.view, incomplete: true } : options.view;
    const whole = writerOf(serializer, bodyType, { ...options, view });
    return method === 'PATCH' && !staysWhole(bodyType) ? whole.partial() : whole;
  };
  const chain = chainOf(type, (end) => ({ ...AS_IS, serialize: (body) => new Unwritten(bind(end), body) }));
  const { headers, body } = (chain ?? (type as DataMapper)).serialize(value) as HttpData;
  if (body === undefined || (method === 'DELETE' && isLocking(type))) return { headers };
  if (!(body instanceof Unwritten)) return { headers, body: bind(AS_IS).encode(body, encoding) };

  const holdsEtag = 'If-Match' in headers && !isPlain(body.value);
  const encoded = body.mapper.encode(body.value, holdsEtag ? withoutEtag(encoding) : encoding);
  if (checkRequest) body.mapper.decode(encoded, encoding);
  return { headers, body: encoded };
}

/** A user's own mapper writes a PATCH as it writes anything else, unless it would refuse one for the fields that it lacks. */
function staysWhole(type: Type): boolean {
  return isMapper(type) && !boundOf(type).setup.plans.planner.settings.strict;
}

export function decodeMessage(serializer: MapperSource, type: HttpType, data: HttpData, options: HttpMapping): unknown {
  const bind = (bodyType: Type): Mapper<unknown> =>
    narrowed(serializer, readerOf(serializer, bodyType, options), options.select);
  // A later interceptor, such as a cache or a fake back end, may answer with data that is already parsed.
  const read = (mapper: Mapper<unknown>, body: unknown): unknown =>
    typeof body === 'string' || body instanceof Uint8Array
      ? readBody(body, headerOf(data, 'Content-Type') ?? '', mapper, options.encoding)
      : mapper.deserialize(body);

  const chain = chainOf(type, (end) => ({ ...AS_IS, deserialize: (body) => read(bind(end), body) }));
  if (chain) return chain.deserialize(data);
  return (type as DataMapper).deserialize({ ...data, body: read(readerOf(serializer, AS_IS, options), data.body) });
}

/** Throws for a selection that the answer could not be read by, while the request can still be held back. */
export function checkSelection(serializer: MapperSource, mapping: HttpMapping): void {
  if (mapping.select === undefined || !mapping.response) return;
  chainOf(mapping.response, (end) => narrowed(serializer, readerOf(serializer, end, mapping), mapping.select));
}

/**
 * A type as a mapper of whole messages, which leaves the body to what `endFor` makes of its type. There is none where
 * a user's own mapper must see the body as plain data.
 */
function chainOf(type: HttpType, endFor: (bodyType: Type) => DataMapper): DataMapper | undefined {
  if (isHttpDataMapper(type)) return withEnd(type, (end) => (isMapper(end) ? endFor(end) : undefined));
  const end = endFor(isLocking(type) ? type['~locked'] : type);
  if (isLocking(type)) return httpEtagMapperOf(end);
  return {
    serialize: (value) => ({ headers: {}, body: end.serialize(value) }),
    deserialize: (data) => end.deserialize((data as HttpData).body),
  };
}

/** An instance cannot be copied safely, so an `etag` that its class would write is taken out of the written data. */
function withoutEtag(encoding: typeof JSON_TEXT = JSON_TEXT): Encoding {
  const encode: Encoding['encode'] = (data, mapper) => {
    if (isPlain(data)) delete data['etag'];
    return encoding.encode(data, mapper);
  };
  return { mediaType: encoding.mediaType, takesNumerals: encoding.takesNumerals, encode } as Encoding;
}
