import { decodeTimestampToTimeSpec, encodeTimestampExtension, EXT_TIMESTAMP, ExtensionCodec } from '@msgpack/msgpack';

const NANOSECONDS = { inMillisecond: 1e6, inSecond: 1e9 };

/**
 * The date of a timestamp, without what is finer than a millisecond. The library adds that as a fraction, which rounds
 * the last instant of a day into the next.
 */
function dateOf(timestamp: Uint8Array): Date {
  const { sec, nsec } = decodeTimestampToTimeSpec(timestamp);
  return new Date(sec * 1000 + Math.floor(nsec / NANOSECONDS.inMillisecond));
}

export function hasSoundFraction(timestamp: Uint8Array): boolean {
  return decodeTimestampToTimeSpec(timestamp).nsec < NANOSECONDS.inSecond;
}

export function timestampCodec(): ExtensionCodec {
  const codec = new ExtensionCodec();
  codec.register({ type: EXT_TIMESTAMP, encode: encodeTimestampExtension, decode: dateOf });
  return codec;
}
