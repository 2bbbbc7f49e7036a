import type { DataMapper } from '../../../core/src/index.js';
import {
  HttpDataMapper,
  linkOf,
  withEnd,
  type ReplaceEnd,
  type TransparentLink,
  type Wrapped,
} from './http-data-mapper.js';
import type { HttpData } from './http-data.js';

/**
 * Writes the headers of `mapper` with a fixed body, by default none. It reads as `mapper` does.
 *
 * @example
 * ```ts
 * const forDelete = httpConstantBodyMapperOf(httpEtagMapperOf(bookMapper));
 * ```
 */
export function httpConstantBodyMapperOf<T>(mapper: Wrapped<T>, body?: unknown): HttpDataMapper<T> {
  return new ConstantBodyMapper(mapper, body);
}

class ConstantBodyMapper<T> extends HttpDataMapper<T> implements TransparentLink {
  private readonly next: DataMapper<T, HttpData>;

  constructor(
    private readonly wrapped: Wrapped<T>,
    private readonly body: unknown,
  ) {
    super();
    this.next = linkOf(wrapped, 'httpConstantBodyMapperOf');
  }

  '~withEnd'(replace: ReplaceEnd): HttpDataMapper | undefined {
    const wrapped = withEnd(this.wrapped, replace);
    return wrapped && new ConstantBodyMapper(wrapped, this.body);
  }

  serialize(value: T): HttpData {
    return { headers: this.next.serialize(value).headers, body: this.body };
  }

  deserialize(data: HttpData): T {
    return this.next.deserialize(data);
  }
}
