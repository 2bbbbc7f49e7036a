import { textDecoder } from '../../../core/src/values/platform.js';
import { malformed } from '../shape/refusal.js';
import type { CharsetEncoder } from '../text/charset-encoder.js';

export type Pair = readonly [name: string, value: string];

const ESCAPES = /(?:%[\da-f]{2})+/gi;

/** The name and the value in `name=value`. */
export function unescapePair(pair: string, charset: string, column: number): Pair {
  try {
    if (charset !== 'utf-8') {
      const [name, value = ''] = pair.replaceAll('+', ' ').split(/=(.*)/s, 2);
      return [unescapeIn(charset, name), unescapeIn(charset, value)];
    }
    // `URLSearchParams` would silently turn escaped bytes that are not UTF-8 into U+FFFD.
    for (const escapes of pair.match(ESCAPES) ?? []) decodeURIComponent(escapes);
    const [unescaped] = new URLSearchParams(`&${pair}`);
    return unescaped;
  } catch {
    const advice = "Set the charset option to the sender's, such as 'windows-1252'.";
    throw malformed(`The percent escapes in this field are not ${charset.toUpperCase()}. ${advice}`, { column });
  }
}

/** The second byte of a character may stand unescaped, as a letter, so ASCII is decoded along with the escapes. */
function unescapeIn(charset: string, text: string): string {
  return text.replace(/%[\da-f]{2}[ -~]*/gi, (run) => {
    const bytes = run.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
    const decoder = textDecoder(charset, { fatal: true });
    // Without `stream`, some versions of Node read Windows-1252 as Latin-1.
    return (
      decoder.decode(
        Uint8Array.from(bytes, (byte) => byte.charCodeAt(0)),
        { stream: true },
      ) + decoder.decode()
    );
  });
}

/** The text of a form. With `brackets`, those in its names stay as they are, for people to read. */
export function escapePairs(pairs: readonly Pair[], encoder: CharsetEncoder, brackets: boolean): string {
  if (encoder.isUnicode && !brackets) return String(new URLSearchParams(pairs as [string, string][]));
  const escapeRun = (run: string): string => Array.from(encoder.encode(run), escapeByte).join('');
  const escape = (text: string, unsafe = /[^\w*.-]+/g): string => text.replace(unsafe, escapeRun);
  return pairs
    .map(([name, value]) => `${escape(name, brackets ? /[^\w*.[\]-]+/g : undefined)}=${escape(value)}`)
    .join('&');
}

function escapeByte(byte: number): string {
  return byte === 0x20 ? '+' : `%${byte.toString(16).toUpperCase().padStart(2, '0')}`;
}
