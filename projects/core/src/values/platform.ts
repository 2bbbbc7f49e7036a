// Browsers and Node have all of these as globals. Jest's jsdom hides them from a test, although that runs in Node.
import { tagOf } from './inspect.js';

type Codecs = Pick<typeof globalThis, 'TextDecoder' | 'TextEncoder'>;

function codecs(): Codecs {
  if (typeof TextDecoder === 'function' && typeof TextEncoder === 'function') return globalThis;
  // An import would stop a bundler that targets browsers.
  return (globalThis as unknown as { process: { getBuiltinModule(id: string): Codecs } }).process.getBuiltinModule(
    'util',
  );
}

export function textDecoder(label?: string, options?: TextDecoderOptions): TextDecoder {
  return new (codecs().TextDecoder)(label, options);
}

export function utf8Of(text: string): Uint8Array {
  const { buffer, byteOffset, length } = new (codecs().TextEncoder)().encode(text);
  // Node's encoder gives an array of its own realm, which a test's `instanceof` does not know.
  return new Uint8Array(buffer, byteOffset, length);
}

export function isWebStream(value: unknown): value is ReadableStream {
  return tagOf(value) === 'ReadableStream';
}
