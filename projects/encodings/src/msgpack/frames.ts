import { textDecoder } from '../../../core/src/values/platform.js';
import { malformed, tooDeep } from '../shape/refusal.js';
import { hasSoundFraction } from './timestamps.js';

type Family = 'constant' | 'number' | 'string' | 'bytes' | 'extension' | 'array' | 'map';

/** A value's family, the width of its length field, and its length if it has no such field. */
type Frame = readonly [family: Family, lengthBytes: number, length?: number];

/** The frames of the type bytes from 0xc0 to 0xdf. The constants are nil, false and true. */
// prettier-ignore
const FRAMES: readonly (Frame | undefined)[] = [
  ['constant', 0, 0], undefined, ['constant', 0, 0], ['constant', 0, 0],
  ['bytes', 1], ['bytes', 2], ['bytes', 4], ['extension', 1], ['extension', 2], ['extension', 4],
  ['number', 0, 4], ['number', 0, 8],
  ['number', 0, 1], ['number', 0, 2], ['number', 0, 4], ['number', 0, 8],
  ['number', 0, 1], ['number', 0, 2], ['number', 0, 4], ['number', 0, 8],
  ['extension', 0, 1], ['extension', 0, 2], ['extension', 0, 4], ['extension', 0, 8], ['extension', 0, 16],
  ['string', 1], ['string', 2], ['string', 4], ['array', 2], ['array', 4], ['map', 2], ['map', 4],
];

/** Stands for the value that is due when the input has ended. */
const ENDED: Frame = ['bytes', 0, 1];
const TIMESTAMP = 0xff;

function frameOf(type: number): Frame | undefined {
  if (type < 0x80 || type >= 0xe0) return ['number', 0, 0];
  if (type >= 0xc0) return FRAMES[type - 0xc0];
  return type >= 0xa0 ? ['string', 0, type & 31] : [type >= 0x90 ? 'array' : 'map', 0, type & 15];
}

/**
 * Steps over the input without building anything. The library allocates whatever length an array claims, has no depth
 * limit, garbles text that is not UTF-8, and does not say where a mistake lies.
 */
export function checkFrames(bytes: Uint8Array, maxDepth: number): void {
  const utf8 = textDecoder('utf-8', { fatal: true, ignoreBOM: true });
  const open = [{ remaining: 1, isMap: false }];
  let at = 0;
  while (open.length) {
    const container = open[open.length - 1];
    if (!container.remaining) {
      open.pop();
      continue;
    }
    const offset = at;
    const isKey = container.isMap && container.remaining % 2 === 0;
    container.remaining--;
    const frame = at < bytes.length ? frameOf(bytes[at++]) : ENDED;
    if (!frame) throw malformed('This byte starts no MessagePack value.', { offset });
    const [family, lengthBytes, fixed = 0] = frame;
    let length = fixed;
    for (const end = at + lengthBytes; at < end; at++) length = length * 256 + (bytes[at] ?? 0);
    const start = at;
    const isContainer = family === 'array' || family === 'map';
    if (!isContainer) at += length + (family === 'extension' ? 1 : 0);

    if (at > bytes.length) throw malformed('The MessagePack data ends too early.', { offset });
    if (isKey && family !== 'string' && family !== 'number')
      throw malformed('Expected text or a number as a key.', { offset });
    if (
      isContainer &&
      open.push({ remaining: family === 'map' ? length * 2 : length, isMap: family === 'map' }) > maxDepth + 1
    ) {
      throw tooDeep(maxDepth, { offset });
    }
    if (family === 'extension' && !(bytes[start] === TIMESTAMP && [4, 8, 12].includes(length)))
      throw malformed('The only extension that is read is a timestamp.', { offset });
    if (family === 'extension' && !hasSoundFraction(bytes.subarray(start + 1, at)))
      throw malformed('This timestamp has over 999,999,999 nanoseconds.', { offset });
    const fault = family === 'string' && faultOfText(bytes.subarray(start, at), isKey, utf8);
    if (fault) throw malformed(fault, { offset });
  }
  if (at < bytes.length) throw malformed('More data follows the MessagePack value.', { offset: at });
}

function faultOfText(bytes: Uint8Array, isKey: boolean, utf8: TextDecoder): string | undefined {
  if (!(isKey && bytes[0] === 0x5f) && bytes.every((byte) => byte < 0x80)) return undefined;
  try {
    const text = utf8.decode(bytes);
    if (isKey && text === '__proto__') return 'The key __proto__ cannot be read from MessagePack.';
    if (text[0] === '\ufeff') return 'This text starts with a byte order mark, which would be dropped.';
    return undefined;
  } catch {
    return 'This text is not valid UTF-8.';
  }
}
