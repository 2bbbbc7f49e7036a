import { IS_BRIEF } from '#messages';
import { errorOf, InvalidArgumentError } from '../errors/errors.js';
import { describe } from './inspect.js';
import { textDecoder } from './platform.js';

/** The character set that a byte order mark announces, or UTF-8. */
export function charsetOf(bytes: Uint8Array): string {
  const mark = (bytes[0] << 8) | bytes[1];
  return mark === 0xfffe ? 'utf-16le' : mark === 0xfeff ? 'utf-16be' : 'utf-8';
}

/** Text, without its byte order mark. Bytes are UTF-8, or UTF-16 with a mark; a malformed one is never replaced. */
export function textOf(input: string | Uint8Array): string {
  if (typeof input === 'string') return input[0] === '\ufeff' ? input.slice(1) : input;
  const charset = charsetOf(input);
  try {
    return textDecoder(charset, { fatal: true }).decode(input);
  } catch {
    throw errorOf([{ code: 'syntax', path: [], message: `The input is not valid ${charset.toUpperCase()} text.` }]);
  }
}

export function checkInput(input: unknown): string | Uint8Array {
  if (typeof input === 'string') return input;
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  if (input instanceof ArrayBuffer) return new Uint8Array(input);
  throw new InvalidArgumentError(
    IS_BRIEF
      ? 'decode [argument]'
      : `decode takes text or bytes, but got ${describe(input)}. For parsed data, call deserialize.`,
  );
}
