// The platform parses JSON and forms before a route sees them, and keeps only what it made of them: numbers are rounded,
// and a record's numbered keys are gone. On a route with @Deserialize, the bytes are copied as they pass.
import type { Readable } from 'node:stream';
import type { HttpRequest } from '../http/platform.js';

const copies = new WeakMap<object, Buffer[]>();

/** A body that is over the limit leaves no copy. */
export function keepCopy(request: object, stream: Readable, limit: number): void {
  const chunks: Buffer[] = [];
  let size = 0;
  copies.set(request, chunks);
  // Unlike `on`, this does not start the stream, which stays its parser's to read.
  stream.prependListener('data', (chunk: Buffer | string) => {
    size += chunk.length;
    if (size <= limit) return void chunks.push(typeof chunk === 'string' ? Buffer.from(chunk) : chunk);
    chunks.length = 0;
    copies.delete(request);
  });
}

/** The bytes that Nest keeps under `rawBody: true`. */
export function rawBodyOf({ rawBody }: HttpRequest): Buffer | undefined {
  return Buffer.isBuffer(rawBody) ? rawBody : undefined;
}

/** The body as it was sent, taken for UTF-8. It may have been compressed, so compare it with what was parsed. */
export function sentTextOf(request: HttpRequest): string | undefined {
  const chunks = copies.get(request);
  const bytes = rawBodyOf(request) ?? (chunks && Buffer.concat(chunks));
  return bytes?.toString().replace(/^\ufeff/, '');
}
