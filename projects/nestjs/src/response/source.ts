import { StreamableFile } from '@nestjs/common';
import { AsyncResource } from 'node:async_hooks';
import type { ServerResponse } from 'node:http';
import { finished, Readable } from 'node:stream';

/** An async iterable that feeds one response. Its first item can be seen in advance, and it ends with the response. */
export class Source<T> implements AsyncIterable<T> {
  readonly #next: () => Promise<IteratorResult<T>>;
  #first?: Promise<IteratorResult<T>>;
  #isOver = false;

  constructor(items: AsyncIterable<T>, response: ServerResponse) {
    const iterator = items[Symbol.asyncIterator]();
    // A generator runs when the socket asks for more, and would otherwise lose the request's AsyncLocalStorage.
    this.#next = AsyncResource.bind(() => iterator.next());
    finished(response, () => {
      this.#isOver = true;
      // A stream's iterator would wait for another item before it returned.
      if (items instanceof Readable) items.destroy();
      // Nobody is left to tell of a failure to clean up, and unhandled it would end the process.
      Promise.resolve(iterator.return?.()).catch(() => {});
    });
  }

  async peek(): Promise<T | undefined> {
    const first = await (this.#first ??= this.#next());
    return first.done ? undefined : first.value;
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<T> {
    for (let item = await (this.#first ?? this.#next()); !item.done && !this.#isOver; item = await this.#next()) {
      yield item.value;
    }
  }

  async toArray(): Promise<T[]> {
    const items = [];
    for await (const item of this) items.push(item);
    return items;
  }
}

/** Chunks as a body that is read only as fast as the client takes it. */
export function fileOf(
  chunks: AsyncIterable<string | Uint8Array>,
  response: ServerResponse,
  log: (error: unknown) => void,
): StreamableFile {
  async function* untilFailure(): AsyncGenerator<string | Uint8Array> {
    try {
      yield* chunks;
    } catch (error) {
      if (response.destroyed) return;
      log(error);
      // The status may have gone out. Only a broken connection tells the client that the body is not whole.
      response.destroy();
    }
  }
  return new StreamableFile(Readable.from(untilFailure(), { objectMode: false }));
}
