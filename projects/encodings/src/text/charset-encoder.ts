import { refuse } from '../../../core/src/errors/refuse.js';
import { textDecoder, utf8Of } from '../../../core/src/values/platform.js';
import { cannotCarry, type Path } from '../shape/refusal.js';
import { isCharset } from './chunk-decoder.js';

const DOUBLE_BYTE = /^(?:shift_jis|euc-|gb|big5)/;
const ASCII = /^(?:(?:us-)?ascii|ansi_x3\.4-1968)$/;
const WINDOWS = /^(?:windows-|dos-|(?:x-)?cp)(?:125\d|874)$/;
/** `TextDecoder` reads each of these as the Windows code page that extends it, whose extras a strict reader lacks. */
const ISO_WITHIN: Partial<Record<string, string>> = {
  'windows-1252': 'iso-8859-1',
  'windows-1254': 'iso-8859-9',
  'windows-874': 'tis-620',
};

/** The bytes of each character, as one number. */
type Codes = ReadonlyMap<string, number>;

/** Turns text into the bytes of one character set. It never replaces a character. */
export class CharsetEncoder {
  /** What a `Content-Type` calls it. */
  readonly name: string;
  readonly isUnicode: boolean;
  readonly #decodedAs: string;
  #codes?: Codes;

  constructor(where: string, label: string) {
    if (!isCharset(label)) refuse(where, `does not know the charset '${label}'.`);
    const { encoding } = textDecoder(label);
    if (encoding === 'iso-2022-jp') refuse(where, `cannot write the charset '${label}'.`);
    const asked = String(label).trim().toLowerCase();
    this.name = ASCII.test(asked) ? 'us-ascii' : WINDOWS.test(asked) ? encoding : (ISO_WITHIN[encoding] ?? encoding);
    this.isUnicode = encoding.startsWith('utf-');
    this.#decodedAs = encoding;
  }

  /** Refuses a text that has a character which this set lacks. */
  check(text: string, path: Path): void {
    if (this.isUnicode) return;
    const codes = this.#table();
    for (const character of text) {
      if (codes.has(character)) continue;
      const message = `This text has a character that ${this.name} lacks. Replace it, or write another charset.`;
      throw cannotCarry(path, message);
    }
  }

  /** Takes text that has passed `check`. */
  encode(text: string): Uint8Array {
    if (this.name === 'utf-8') return utf8Of(text);
    const codes = this.isUnicode ? undefined : this.#table();
    const view = new DataView(new ArrayBuffer(2 * text.length));
    let length = 0;
    for (let at = 0; at < text.length; at++) {
      const code = codes ? codes.get(text[at])! : text.charCodeAt(at);
      const isPair = !codes || code > 0xff;
      if (isPair) view.setUint16(length, code, this.name === 'utf-16le');
      else view.setUint8(length, code);
      length += isPair ? 2 : 1;
    }
    return new Uint8Array(view.buffer.slice(0, length));
  }

  #table(): Codes {
    return (this.#codes ??= codesOf(this.#decodedAs, this.name));
  }
}

/** The platform encodes only UTF-8, so the table is that of its decoder, turned round. */
function codesOf(encoding: string, name: string): Codes {
  const codes = new Map<string, number>();
  const decoder = textDecoder(encoding);
  const add = (code: number, ...bytes: number[]): boolean => {
    // Without `stream`, some versions of Node read Windows-1252 as Latin-1.
    const character = decoder.decode(new Uint8Array(bytes), { stream: true }) + decoder.decode();
    const exists = character.length === 1 && character !== '\ufffd';
    if (exists && !codes.has(character)) codes.set(character, code);
    return exists;
  };
  const firstHigh = name === 'us-ascii' ? 0x100 : name === encoding ? 0x80 : 0xa0;
  for (let byte = 0; byte < 0x80; byte++) add(byte, byte);
  for (let byte = firstHigh; byte <= 0xff; byte++) {
    if (add(byte, byte) || !DOUBLE_BYTE.test(encoding)) continue;
    for (let second = 0x40; second < 0xff; second++) add((byte << 8) | second, byte, second);
  }
  return codes;
}
