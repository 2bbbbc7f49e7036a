import { refuse } from '../../../core/src/errors/refuse.js';
import { describe } from '../../../core/src/values/inspect.js';
import { failure } from '../failures.js';

/* eslint-disable @typescript-eslint/ban-ts-comment -- a browser project, without Node's types, must still compile */
/** @ts-ignore */
type NodeBuffer = import('node:buffer').Buffer;
/** @ts-ignore */
type NodeDuplex = import('node:stream').Duplex;
/* eslint-enable @typescript-eslint/ban-ts-comment */

/** The ways in which Node's `Buffer` reads text as bytes. */
// prettier-ignore
type TextEncoding =
  'ascii' | 'utf8' | 'utf-8' | 'utf16le' | 'utf-16le' | 'ucs2' | 'ucs-2' | 'base64' | 'base64url' | 'latin1' | 'binary' | 'hex';

const DEFAULT_LIMIT = 64 * 1024 * 1024;

/**
 * Collects a Node or web stream, in Node. It rejects with the stream's error, or with a `SerializationError` past
 * `limit` bytes (64 MiB by default), and then destroys the stream.
 */
export async function toBuffer(
  stream: AsyncIterable<string | Uint8Array>,
  { limit = DEFAULT_LIMIT }: { limit?: number } = {},
): Promise<NodeBuffer> {
  const { Buffer } = nodeFor('toBuffer').getBuiltinModule('node:buffer');
  if (!stream?.[Symbol.asyncIterator]) refuse('toBuffer', `takes a stream, but got ${describe(stream)}.`);
  if (!(typeof limit === 'number' && limit >= 0)) refuse('toBuffer', 'needs a number of bytes as its limit.');
  // After `setEncoding('hex')`, the chunks are text that spells the bytes.
  const encoding = (stream as Partial<NodeDuplex>).readableEncoding ?? undefined;
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of stream) {
    const bytes = typeof chunk === 'string' ? Buffer.from(chunk, encoding) : chunk;
    if (!ArrayBuffer.isView(bytes)) refuse('toBuffer', `takes a stream of bytes or text, but got ${describe(bytes)}.`);
    size += bytes.byteLength;
    if (size > limit) throw failure('too_big', `The stream has more than ${limit} bytes. To allow it, raise limit.`);
    chunks.push(bytes);
  }
  return Buffer.concat(chunks);
}

/** A Node stream of these bytes, or of the bytes that this text spells in `encoding` (UTF-8 by default). */
// eslint-disable-next-line @typescript-eslint/require-await -- a mistake must reject, as in toBuffer, and not throw
export async function toStream(buffer: Uint8Array | string, encoding: TextEncoding = 'utf8'): Promise<NodeDuplex> {
  const { PassThrough } = nodeFor('toStream').getBuiltinModule('node:stream');
  const isData = typeof buffer === 'string' || ArrayBuffer.isView(buffer);
  if (!isData) refuse('toStream', `takes bytes or text, but got ${describe(buffer)}.`);
  return new PassThrough().end(buffer, encoding);
}

/** Node's modules are fetched at run time, since any import of them would stop a bundler that targets browsers. */
function nodeFor(caller: string): NodeJS.Process {
  if (!globalThis.process?.getBuiltinModule) refuse(caller, 'needs Node. In a browser, use Response or Blob.');
  return globalThis.process;
}
