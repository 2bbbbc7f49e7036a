import type { DataMapper } from '../../../core/src/index.js';
import { refuse } from '../../../core/src/errors/refuse.js';
import { isDataMapper } from '../../../core/src/internal.js';
import type { HttpData } from './http-data.js';

/**
 * A mapper between a value and a whole message: its headers as well as its body. Extend it to write your own.
 *
 * @example
 * ```ts
 * class PageMapper extends HttpDataMapper<Page> {
 *   serialize(page: Page): HttpData {
 *     return { headers: { 'X-Total': String(page.total) }, body: rows.serialize(page.rows) };
 *   }
 *   deserialize(data: HttpData): Page {
 *     return { total: Number(headerOf(data, 'X-Total')), rows: rows.deserialize(data.body) };
 *   }
 * }
 * ```
 */
export abstract class HttpDataMapper<T = unknown> implements DataMapper<T, HttpData> {
  /** Tells it from a mapper of bodies, which has the same two methods, also in another copy of this package. */
  readonly '~http' = true;

  /** Turns a value into the headers and body of a message. */
  abstract serialize(value: T): HttpData;
  /** Reads a value from the headers and body of a message. */
  abstract deserialize(data: HttpData): T;
}

/** What a link in a chain wraps: the next link, or at the end a mapper of bodies. */
export type Wrapped<T> = { serialize(value: NoInfer<T>): unknown; deserialize(data: never): T };

/** The next link of a chain. `caller` is named in the error for anything that is no mapper. */
export function linkOf<T>(mapper: Wrapped<T>, caller: string): DataMapper<T, HttpData> {
  if (!isDataMapper(mapper)) refuse(caller, 'needs a DataMapper. For a model, pass serializer.mapper(Model).');
  if ('~http' in mapper) return mapper as HttpDataMapper<T>;
  return {
    serialize: (value) => ({ headers: {}, body: mapper.serialize(value) }),
    deserialize: ({ body }) => mapper.deserialize(body as never),
  };
}

/** Gives the mapper of bodies that takes another's place at the end of a chain, or nothing to decline. */
export type ReplaceEnd = (end: DataMapper) => DataMapper | undefined;

/** A link that hands its body on unseen, so that a client may give the chain an end that reads and writes text. */
export interface TransparentLink {
  '~withEnd'(replace: ReplaceEnd): HttpDataMapper | undefined;
}

/** The same chain with another end. There is none if a user's link, which expects plain data, is part of it. */
export function withEnd(chain: object, replace: ReplaceEnd): DataMapper | undefined {
  return '~http' in chain ? (chain as Partial<TransparentLink>)['~withEnd']?.(replace) : replace(chain as DataMapper);
}
