import type { Encoding } from '../../../core/src/index.js';
import { charsetOf } from '../../../core/src/values/charsets.js';
import { textDecoder } from '../../../core/src/values/platform.js';
import { decoderOf, kindOf } from './media-type.js';

/** Text by the `charset` of the `Content-Type`, where the encoding could not tell it from the bytes. Otherwise the bytes. */
export function inCharset(bytes: Uint8Array, contentType: string, encoding: Encoding): string | Uint8Array {
  const decoder = decoderOf(contentType);
  if (!decoder || hasByteOrderMark(bytes)) return bytes;
  const isXml = kindOf(encoding.mediaType) === 'XML';
  if (!isXml && !encoding.mediaType.startsWith('text/')) return bytes;

  // Servers put these two labels on any text. CSV tells them apart by itself, and may have been given another charset.
  const isLatin = decoder.encoding === 'windows-1252';
  if (!isXml && (isLatin || decoder.encoding === 'utf-8')) return bytes;
  if (isLatin && isUtf8(bytes)) return bytes;
  return strictly(decoder, bytes) ?? bytes;
}

/** An error's body as text, or `undefined` for bytes that reading as text would spoil. */
export function errorTextOf(bytes: Uint8Array, contentType: string): string | undefined {
  if (kindOf(contentType) === 'MessagePack') return undefined;
  const declared = isUtf8(bytes) ? undefined : decoderOf(contentType);
  return (declared && strictly(declared, bytes)) ?? textDecoder().decode(bytes);
}

function hasByteOrderMark(bytes: Uint8Array): boolean {
  return charsetOf(bytes) !== 'utf-8' || (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf);
}

function isUtf8(bytes: Uint8Array): boolean {
  return strictly(textDecoder('utf-8', { fatal: true }), bytes) !== undefined;
}

function strictly(decoder: TextDecoder, bytes: Uint8Array): string | undefined {
  try {
    // Without `stream`, some versions of Node read Windows-1252 as Latin-1.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}
