import type { Encoding } from '../../../core/src/index.js';
import { refuse, refuseUnknownOptions } from '../../../core/src/errors/refuse.js';
import { setupOf } from '../../../core/src/internal.js';
import { shapeOf } from '../shape/shape.js';
import { CharsetEncoder } from '../text/charset-encoder.js';
import { ChunkDecoder } from '../text/chunk-decoder.js';
import { takeRemnants } from '../text/remnants.js';
import { checkLimit } from '../text/rows.js';
import { escapePairs } from './escapes.js';
import { parseForm } from './names.js';
import { readForm } from './read.js';
import { writeForm } from './write.js';

/** The options of `form`. */
export interface FormOptions {
  /** The highest index in a name such as `items.7.sku`. The default is 1,000. */
  maxIndex?: number;
  /** The character set of the percent escapes, both ways. The default is UTF-8. */
  charset?: string;
  /** Whether to write `a[b]=1` and `tags[]=x`, as PHP and Rails read them, in place of `a.b=1` and `tags=x`. */
  brackets?: boolean;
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
  const { maxIndex = 1000, charset = 'utf-8', brackets = false } = options;
  refuseUnknownOptions('form()', options, ['maxIndex', 'charset', 'brackets']);
  checkLimit('form()', 'maxIndex', maxIndex);
  if (typeof brackets !== 'boolean') refuse('form()', 'needs true or false for brackets.');
  const encoder = new CharsetEncoder('form()', charset);
  if (encoder.name.startsWith('utf-16')) refuse('form()', 'needs a charset that extends ASCII, which UTF-16 does not.');

  return {
    mediaType: `application/x-www-form-urlencoded${encoder.isUnicode ? '' : `; charset=${encoder.name}`}`,
    coerce: true,
    encode(data, mapper) {
      const shape = shapeOf(mapper, 'output');
      const pairs = writeForm(data, shape, takeRemnants(data, shape, mapper), { maxIndex, brackets, encoder });
      return escapePairs(pairs, encoder, brackets);
    },
    decode(input, mapper) {
      const text = new ChunkDecoder({ charset: options.charset }).decode(input, true);
      const root = parseForm(text, setupOf(mapper).maxDepth, encoder.name);
      return readForm(root, shapeOf(mapper, 'input'), maxIndex);
    },
  };
}
