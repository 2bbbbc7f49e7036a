import { errorOf } from '../../../core/src/errors/errors.js';
import { charsetOf } from '../../../core/src/values/charsets.js';
import { textDecoder } from '../../../core/src/values/platform.js';
import type { MediaType } from '../http/media-type.js';
import { FORM_TYPE, type Offer } from '../http/offers.js';

const UTF_8 = new Set(['utf-8', 'utf8']);
/** These ask for no other reading than the default. Clients call any text ASCII, so that label is not taken at its word. */
const PLAIN = new Set([...UTF_8, 'us-ascii']);

function labelOf({ parameters }: MediaType): string | undefined {
  return parameters.get('charset')?.toLowerCase();
}

/** Whether a parser that takes all text for UTF-8 would garble a body of this type. */
export function needsDecoding(contentType: MediaType): boolean {
  return !PLAIN.has(labelOf(contentType) ?? 'utf-8');
}

/** A `Content-Type` with `utf-8` for the other labels that mean it here, which Express's parsers would refuse. */
export function withUsualLabel(contentType: string): string {
  return contentType.replace(/(;\s*charset=)("?)(?:utf8|us-ascii)\2(?=\s*(?:;|$))/i, '$1utf-8');
}

/** JSON is always Unicode (RFC 8259), and the percent escapes of a form are read as UTF-8. */
export function takesCharset(offer: Offer, contentType: MediaType): boolean {
  const label = labelOf(contentType) ?? 'utf-8';
  if (PLAIN.has(label)) return true;
  if (!label.startsWith('utf-16') && (!offer.encoding || offer.essence === FORM_TYPE)) return false;
  try {
    return !!textDecoder(label);
  } catch {
    return false;
  }
}

/**
 * A body's text, in the charset of its `Content-Type`. That overrules what the text declares of itself, and only a byte
 * order mark overrules it (RFC 7303). Where the header settles nothing, the bytes are left for the encoding.
 */
export function decodeAsLabelled(bytes: Uint8Array, contentType: MediaType): string | Uint8Array {
  const label = labelOf(contentType);
  if (label === undefined || hasByteOrderMark(bytes)) return bytes;
  // Many clients put UTF-8 on every body, be it binary or a file in another charset.
  if (UTF_8.has(label) && isText(contentType)) return decode(bytes, label) ?? bytes;
  if (PLAIN.has(label)) return bytes;
  const text = decode(bytes, label === 'utf-16' && bytes[0] === 0 ? 'utf-16be' : label);
  if (text !== undefined) return text;
  throw errorOf([{ code: 'syntax', path: [], message: 'The body is not text in the charset of its Content-Type.' }]);
}

function isText({ essence }: MediaType): boolean {
  return essence.startsWith('text/') || essence.endsWith('/xml') || essence.endsWith('+xml');
}

function hasByteOrderMark(bytes: Uint8Array): boolean {
  return charsetOf(bytes) !== 'utf-8' || (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf);
}

function decode(bytes: Uint8Array, charset: string): string | undefined {
  const decoder = textDecoder(charset, { fatal: true });
  try {
    // Without `stream`, some versions of Node read Windows-1252 as Latin-1.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}
