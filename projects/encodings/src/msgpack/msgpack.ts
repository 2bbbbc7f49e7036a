import { decode, encode } from '@msgpack/msgpack';
import { InvalidArgumentError, type Encoding } from '../../../core/src/index.js';
import { setupOf } from '../../../core/src/internal.js';
import { shapeOf } from '../shape/shape.js';
import { checkFrames } from './frames.js';
import { fromNative, keyFromNative, NativeWriter } from './native.js';
import { timestampCodec } from './timestamps.js';

/**
 * MessagePack, with its own types for dates, bytes and 64-bit integers.
 *
 * @example
 * ```ts
 * const bytes = serializer.mapper(User).encode(user, msgpack());
 * ```
 */
export function msgpack(): Encoding<Uint8Array> {
  const reading = { useBigInt64: true, mapKeyConverter: keyFromNative, extensionCodec: timestampCodec() };
  return {
    mediaType: 'application/vnd.msgpack',

    encode(data, mapper) {
      const writer = new NativeWriter();
      const native = writer.write(data, shapeOf(mapper, 'output'));
      // The library writes -0 as the integer 0, unless it is told to write every number as a float.
      const forceIntegerToFloat = writer.sawNegativeZero;
      // The result is a view of a larger buffer, whose `buffer` a caller might send whole.
      return encode(native, { useBigInt64: true, maxDepth: Infinity, forceIntegerToFloat }).slice();
    },

    decode(input, mapper) {
      if (typeof input === 'string') throw new InvalidArgumentError('msgpack() reads bytes, but got a string.');
      checkFrames(input, setupOf(mapper).maxDepth);
      return { data: fromNative(decode(input, reading), shapeOf(mapper, 'input')) };
    },
  };
}
