import { InvalidArgumentError } from '../../../core/src/index.js';
import { charsetOf } from '../../../core/src/values/charsets.js';
import { describe } from '../../../core/src/values/inspect.js';
import { textDecoder, utf8Of } from '../../../core/src/values/platform.js';
import { malformed } from '../shape/refusal.js';

const LONGEST_CHARACTER = 4;
const NO_BYTES = /* @__PURE__ */ new Uint8Array();

interface Charsets {
  /** The character set of bytes that have no byte order mark. */
  readonly charset?: string;
  /** Without a `charset`, the one to use if the first character past ASCII is not UTF-8. */
  readonly fallback?: string;
  /** Whether the encoding has a `charset` option, for a message to name. */
  readonly hasOption?: boolean;
}

/** Turns chunks into text, the same wherever they split. It drops a byte order mark, and never replaces a bad byte. */
export class ChunkDecoder {
  #decoder?: TextDecoder;
  /** Bytes that wait until there are enough to tell their character set. */
  #held: Uint8Array = NO_BYTES;
  #offset = 0;
  #started = false;

  constructor(private readonly charsets: Charsets = {}) {}

  decode(chunk: string | Uint8Array, isLast: boolean): string {
    const text = this.#textOf(chunk, isLast);
    if (this.#started || !text) return text;
    this.#started = true;
    return text[0] === '\ufeff' ? text.slice(1) : text;
  }

  #textOf(chunk: string | Uint8Array, isLast: boolean): string {
    if (typeof chunk === 'string')
      return this.#decoder || this.#held.length ? this.#read(NO_BYTES, true) + chunk : chunk;
    if (ArrayBuffer.isView(chunk)) return this.#read(chunk, isLast);
    throw new InvalidArgumentError(`decodeStream takes chunks of text or bytes, but got ${describe(chunk)}.`);
  }

  #read(chunk: Uint8Array, isLast: boolean): string {
    if (this.#decoder) return this.#strictly(this.#decoder, chunk, isLast);
    let bytes = chunk;
    if (this.#held.length) {
      bytes = new Uint8Array(this.#held.length + chunk.length);
      bytes.set(this.#held);
      bytes.set(chunk, this.#held.length);
    }
    let ascii = 0;
    if (!this.charsets.charset) while (ascii < bytes.length && bytes[ascii] < 0x80) ascii++;
    const text = textDecoder().decode(bytes.subarray(0, ascii));
    const rest = bytes.subarray(ascii);
    this.#offset += ascii;
    if (!isLast && rest.length < LONGEST_CHARACTER && rest.every((byte) => byte >= 0x80)) {
      this.#held = new Uint8Array(rest);
      return text;
    }
    this.#decoder = textDecoder(this.#charsetOf(rest), { fatal: true, ignoreBOM: true });
    return text + this.#strictly(this.#decoder, rest, isLast);
  }

  #charsetOf(bytes: Uint8Array): string {
    const { charset, fallback = 'utf-8' } = this.charsets;
    const [first] = textDecoder('utf-8', { ignoreBOM: true }).decode(bytes.subarray(0, LONGEST_CHARACTER));
    if (!this.#offset && (first === '\ufeff' || charsetOf(bytes) !== 'utf-8')) return charsetOf(bytes);
    const spellsReplacement = bytes[0] === 0xef && bytes[1] === 0xbf && bytes[2] === 0xbd;
    return charset ?? (first !== '\ufffd' || spellsReplacement ? 'utf-8' : fallback);
  }

  #strictly(decoder: TextDecoder, bytes: Uint8Array, isLast: boolean): string {
    try {
      // Without `stream`, some versions of Node read Windows-1252 as Latin-1.
      const text = decoder.decode(bytes, { stream: true }) + (isLast ? decoder.decode() : '');
      this.#offset += bytes.length;
      return text;
    } catch {
      const offset = this.#offset + (decoder.encoding === 'utf-8' ? soundUtf8Length(bytes) : 0);
      const { fallback, hasOption = !!fallback } = this.charsets;
      const advice = hasOption ? ' Save it as UTF-8, or set the charset option.' : '';
      throw malformed(`The input is not valid ${decoder.encoding.toUpperCase()} text.${advice}`, { offset });
    }
  }
}

function soundUtf8Length(bytes: Uint8Array): number {
  let start = 0;
  while (start < LONGEST_CHARACTER - 1 && bytes[start] >> 6 === 2) start++;
  const [sound] = textDecoder('utf-8', { ignoreBOM: true }).decode(bytes.subarray(start)).split('\ufffd', 1);
  return start + utf8Of(sound).length;
}

export function isCharset(label: string): boolean {
  try {
    return !!textDecoder(label);
  } catch {
    return false;
  }
}
