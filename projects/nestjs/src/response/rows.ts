// Ways to get at the rows of a stream as they pass, which leave its pace and its closing to whoever reads it.
import { Readable } from 'node:stream';
import { isObject } from '../../../core/src/values/inspect.js';
import { isWebStream } from '../../../core/src/values/platform.js';

export type Rows = AsyncIterable<unknown>;

/** Whether a result is an async iterable that may hold objects. */
export function isRows(result: unknown): result is Rows {
  return result instanceof Readable ? result.readableObjectMode : isObject(result) && Symbol.asyncIterator in result;
}

/** The same stream with all its methods, whose rows `see` gets before any reader does. */
export function watchRows(rows: Rows, see: (row: unknown) => void): Rows {
  // Unlike `on`, this does not start the flow.
  if (rows instanceof Readable) return rows.prependListener('data', see);
  const pass = (row: unknown): unknown => (see(row), row);
  if (isWebStream(rows)) return mapRows(rows, pass);
  return new Proxy(rows, {
    get(_, key) {
      if (key === Symbol.asyncIterator) return () => mapItems(rows, pass);
      const member: unknown = Reflect.get(rows, key);
      if (typeof member !== 'function' || key === 'constructor') return member;
      if (key !== 'next') return member.bind(rows) as unknown;
      return async (...args: unknown[]) => {
        const item = (await member.apply(rows, args)) as IteratorResult<unknown>;
        if (!item.done) see(item.value);
        return item;
      };
    },
  });
}

/** A web stream stays one, since Nest sends those of bytes by itself. */
export function mapRows(rows: Rows, change: (row: unknown) => unknown): Rows {
  if (!isWebStream(rows)) return mapItems(rows, change);
  const transform = (row: unknown, output: TransformStreamDefaultController): void => output.enqueue(change(row));
  return rows.pipeThrough(new TransformStream({ transform }));
}

/** A generator would not do: it puts off `return` until the next item, which would keep a subscription open. */
function mapItems(items: Rows, change: (item: unknown) => unknown): AsyncIterableIterator<unknown> {
  const iterator = items[Symbol.asyncIterator]();
  let isOver = false;
  const close = async (): Promise<IteratorResult<unknown>> => {
    if (!isOver) {
      isOver = true;
      // A stream's iterator would wait for another item before it returned.
      if (items instanceof Readable) items.destroy();
      await iterator.return?.();
    }
    return { done: true, value: undefined };
  };
  /** As in `for await`, the first error is the one that counts. */
  const fail = async (error: unknown): Promise<never> => {
    await close().catch(() => {});
    throw error;
  };
  return {
    async next() {
      let item: IteratorResult<unknown> | undefined;
      try {
        item = await iterator.next();
        return item.done ? item : { done: false, value: await change(item.value) };
      } catch (error) {
        if (!item) isOver = true;
        return await fail(error);
      } finally {
        if (item?.done) isOver = true;
      }
    },
    return: close,
    throw: fail,
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}
