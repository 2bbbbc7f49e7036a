import type { Encoding } from '../../../core/src/index.js';
import { refuseUnknownOptions } from '../../../core/src/errors/refuse.js';
import { setupOf } from '../../../core/src/internal.js';
import { shapeOf } from '../shape/shape.js';
import { ChunkDecoder } from '../text/chunk-decoder.js';
import { checkLimit } from '../text/rows.js';
import { parseForm } from './names.js';
import { readForm } from './read.js';
import { writeForm } from './write.js';

export interface FormOptions {
  /** The highest index in a name such as `items.7.sku`. The default is 1,000. */
  maxIndex?: number;
}

/**
 * URL-encoded forms and query strings. Nested values have dotted names, and brackets are read too.
 *
 * @example
 * ```ts
 * const search = serializer.mapper(Search).decode(location.search, form());
 * ```
 */
export function form(options: FormOptions = {}): Encoding<string> {
  const { maxIndex = 1000 } = options;
  refuseUnknownOptions('form()', options, ['maxIndex']);
  checkLimit('form()', 'maxIndex', maxIndex);

  return {
    mediaType: 'application/x-www-form-urlencoded',
    coerce: true,
    encode: (data, mapper) => writeForm(data, shapeOf(mapper, 'output'), maxIndex),
    decode(input, mapper) {
      const root = parseForm(new ChunkDecoder().decode(input, true), setupOf(mapper).maxDepth);
      return readForm(root, shapeOf(mapper, 'input'), maxIndex);
    },
  };
}
