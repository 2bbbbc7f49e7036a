import type { ExecutionContext } from '@nestjs/common';
import { isObject } from '../../../core/src/values/inspect.js';
import type { Writer } from './writer.js';

/** What a message handler, a gateway or a resolver answers. */
export function replyOf(result: unknown, writer: Writer, execution: ExecutionContext): unknown {
  const write = (value: unknown): unknown => writer.reply(value);
  if (execution.getType<string>() !== 'graphql' || !isObject(result) || !(Symbol.asyncIterator in result)) {
    return write(result);
  }
  // A subscription's payload holds its value under the name of its field, unless it has a `resolve` of its own.
  const { fieldName } = execution.getArgByIndex<{ fieldName: string }>(3);
  return mapItems(result as AsyncIterable<unknown>, (payload) => {
    if (!isObject(payload) || !Object.hasOwn(payload, fieldName)) return write(payload);
    const { [fieldName]: value, ...rest } = payload;
    return { ...(writer.models(rest) as object), [fieldName]: write(value) };
  });
}

/** A generator would not do: it puts off `return` until the next item, which would keep a subscription open. */
function mapItems(items: AsyncIterable<unknown>, write: (item: unknown) => unknown): AsyncIterableIterator<unknown> {
  const iterator = items[Symbol.asyncIterator]();
  const close = async (): Promise<IteratorResult<unknown>> => {
    await iterator.return?.();
    return { done: true, value: undefined };
  };
  return {
    async next() {
      const item = await iterator.next();
      try {
        return item.done ? item : { done: false, value: write(item.value) };
      } catch (error) {
        await close();
        throw error;
      }
    },
    return: close,
    async throw(error: unknown) {
      await close();
      throw error;
    },
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}
