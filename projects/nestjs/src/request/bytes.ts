import { finished, Readable } from 'node:stream';
import { errorOf } from '../../../core/src/errors/errors.js';
import type { HttpRequest, HttpResponse } from '../http/platform.js';
import { problem } from '../http/problem.js';

/** The bodies that Fastify has handed over unread. In Express, the request is the stream. */
export const unreadBodies = new WeakMap<object, Readable>();

/** Two parameters may read one body. */
const readings = new WeakMap<HttpRequest, Promise<Uint8Array>>();

/** The body's bytes, unless a parser has used them up and kept only what it made of them. */
export function bytesOf(
  request: HttpRequest,
  response: HttpResponse,
  limit: number,
): Promise<Uint8Array> | Uint8Array | undefined {
  const kept = Buffer.isBuffer(request.body) ? request.body : readings.get(request);
  if (kept) return kept;
  const stream = unreadBodies.get(request) ?? request;
  if (!(stream instanceof Readable) || stream.readableEnded || stream.readableDidRead) return undefined;
  if ((request.headers['content-encoding'] ?? 'identity').toLowerCase() !== 'identity') {
    throw problem(response, 415, 'Send a body of this media type without a Content-Encoding.');
  }
  const reading = read(stream, response, limit);
  readings.set(request, reading);
  return reading;
}

function read(stream: Readable, response: HttpResponse, limit: number): Promise<Uint8Array> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    const stopWaiting = finished(stream, (error) => {
      if (error) reject(errorOf([{ code: 'invalid_value', path: [], message: 'The body broke off.' }]));
      else resolve(Buffer.concat(chunks));
    });
    stream.on('data', function collect(chunk: Buffer) {
      size += chunk.length;
      if (size <= limit) return void chunks.push(chunk);
      // The rest flows by unkept. Destroying the stream would take the connection, and the answer with it.
      stream.off('data', collect);
      stopWaiting();
      reject(problem(response, 413, `Send a body of at most ${limit} bytes.`));
    });
  });
}
