import { StreamableFile } from '@nestjs/common';
import { AsyncResource } from 'node:async_hooks';
import type { ServerResponse } from 'node:http';
import { Readable } from 'node:stream';
import { isWebStream } from '../../../core/src/values/platform.js';

/** An async iterable that feeds one response. Its first item can be seen in advance. */
export class Source<T> implements AsyncIterable<T> {
  readonly #iterator: AsyncIterator<T>;
  /** A generator runs when the socket asks for more, and would otherwise lose the request's AsyncLocalStorage. */
  readonly #next = AsyncResource.bind(() => this.#advance());
  #first?: Promise<IteratorResult<T>>;
  /** Whether the items have ended, failed or been closed. As in `for await`, `return` is not called after that. */
  #isOver = false;

  constructor(private readonly items: AsyncIterable<T>) {
    this.#iterator = isWebStream(items) ? readerOf(items as ReadableStream<T>) : items[Symbol.asyncIterator]();
  }

  /** Closes the items once the response has ended, or its client has left. */
  endWith(response: ServerResponse): this {
    if (response.destroyed) this.#close();
    else response.once('close', () => this.#close());
    return this;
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

  async #advance(): Promise<IteratorResult<T>> {
    try {
      const item = await this.#iterator.next();
      if (item.done) this.#isOver = true;
      return item;
    } catch (error) {
      this.#isOver = true;
      throw error;
    }
  }

  #close(): void {
    if (this.#isOver) return;
    this.#isOver = true;
    // A stream's iterator would wait for another item before it returned.
    if (this.items instanceof Readable) this.items.destroy();
    // Nobody is left to tell of a failure to clean up, and unhandled it would end the process.
    new Promise((resolve) => resolve(this.#iterator.return?.())).catch(() => {});
  }
}

/** A web stream's own iterator would wait for another item before it returned. */
function readerOf<T>(stream: ReadableStream<T>): AsyncIterator<T> {
  const reader = stream.getReader();
  return {
    next: () => reader.read() as Promise<IteratorResult<T>>,
    return: () => reader.cancel().then(() => ({ done: true, value: undefined })),
  };
}

export function isChunk(item: unknown): boolean {
  return typeof item === 'string' || ArrayBuffer.isView(item) || item instanceof ArrayBuffer;
}

/** Text or bytes as a web stream again, for Nest to send. It would send an object among them whole. */
export function webStreamOf(chunks: AsyncIterable<unknown>): ReadableStream {
  const iterator = chunks[Symbol.asyncIterator]();
  return new ReadableStream({
    async pull(controller) {
      const item = await iterator.next();
      if (item.done) controller.close();
      else if (isChunk(item.value)) controller.enqueue(item.value);
      else throw new TypeError('A stream that begins with text or bytes may hold nothing else.');
    },
  });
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
