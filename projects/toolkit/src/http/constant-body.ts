import type { DataMapper } from '../../../core/src/index.js';
import { HttpDataMapper, linkOf, type Wrapped } from './http-data-mapper.js';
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
  return new ConstantBodyMapper(linkOf(mapper, 'httpConstantBodyMapperOf'), body);
}

class ConstantBodyMapper<T> extends HttpDataMapper<T> {
  constructor(
    private readonly next: DataMapper<T, HttpData>,
    private readonly body: unknown,
  ) {
    super();
  }

  serialize(value: T): HttpData {
    return { headers: this.next.serialize(value).headers, body: this.body };
  }

  deserialize(data: HttpData): T {
    return this.next.deserialize(data);
  }
}
