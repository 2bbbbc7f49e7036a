import type { DataMapper } from '../../../core/src/index.js';
import { errorOf } from '../../../core/src/errors/errors.js';
import { isPlain } from '../../../core/src/values/inspect.js';
import {
  HttpDataMapper,
  linkOf,
  withEnd,
  type ReplaceEnd,
  type TransparentLink,
  type Wrapped,
} from './http-data-mapper.js';
import { headerOf, withHeader, type HttpData } from './http-data.js';

/** A value that remembers which version of its resource it was read from. */
export type WithEtag<T> = T & { etag?: string };

/** Visible characters and spaces: a line break would start another header. */
const HEADER_VALUE = /^[\x20-\x7e\x80-\xff]+$/;

/**
 * Adds optimistic locking to a mapper. Reading puts the `ETag` header in the value's `etag`, and writing moves that
 * to `If-Match`, so the server can refuse an edit of a stale version.
 */
export function httpEtagMapperOf<T>(mapper: Wrapped<T>): HttpDataMapper<WithEtag<T>> {
  return new EtagMapper(mapper);
}

class EtagMapper<T> extends HttpDataMapper<WithEtag<T>> implements TransparentLink {
  private readonly next: DataMapper<T, HttpData>;

  constructor(private readonly wrapped: Wrapped<T>) {
    super();
    this.next = linkOf(wrapped, 'httpEtagMapperOf');
  }

  '~withEnd'(replace: ReplaceEnd): HttpDataMapper | undefined {
    const wrapped = withEnd(this.wrapped, replace);
    return wrapped && new EtagMapper(wrapped);
  }

  serialize(value: WithEtag<T>): HttpData {
    const etag: unknown = value?.etag;
    if (etag === undefined || etag === null) return this.next.serialize(withoutEtag(value));
    if (typeof etag !== 'string' || !HEADER_VALUE.test(etag)) throw etagError('Expected the text of an ETag header.');
    const { headers, body } = this.next.serialize(withoutEtag(value));
    // An instance cannot be copied safely, so its etag is taken out of what it was written as.
    return { headers: withHeader(headers, 'If-Match', etag), body: isPlain(value) ? body : withoutEtag(body) };
  }

  deserialize(data: HttpData): WithEtag<T> {
    const value = this.next.deserialize(data);
    // A request has it as If-Match, so what this mapper wrote reads back whole.
    const etag = headerOf(data, 'ETag') ?? headerOf(data, 'If-Match');
    const isEmpty = value === undefined && data.body === undefined;
    return (etag === undefined || isEmpty ? value : withEtag(value, etag)) as WithEtag<T>;
  }
}

function withoutEtag<T>(value: T): T {
  if (!isPlain(value)) return value;
  const { etag, ...rest } = value;
  return rest as T;
}

/** Plain data is copied, since a mapper may have handed back its input. */
function withEtag(value: unknown, etag: string): unknown {
  if (isPlain(value)) return { ...value, etag };
  const holder: unknown = Array.isArray(value) ? value.slice() : value;
  if (typeof holder === 'object' && holder && Reflect.set(holder, 'etag', etag)) return holder;
  throw etagError('The value cannot hold its ETag. Map the body to an object that is not frozen.');
}

function etagError(message: string): Error {
  return errorOf([{ code: 'invalid_value', path: ['etag'], message }]);
}
