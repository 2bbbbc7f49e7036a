import type { ContextOptions, Encoding } from '../../../core/src/index.js';
import { setupOf } from '../../../core/src/internal.js';
import { malformed } from '../shape/refusal.js';
import { itemOf, shapeOf } from '../shape/shape.js';
import { parseDocument } from './document.js';
import { itemsIn } from './lists.js';
import { checkOptions, type XmlOptions } from './options.js';
import { ElementReader } from './read.js';
import { localName } from './syntax.js';
import { DocumentWriter } from './write.js';

/**
 * XML 1.0. A field is a child element, unless its name is `'@name'` for an attribute or `'#text'` for the text.
 *
 * @example
 * ```ts
 * const order = serializer.mapper(Order, 'legacy-api').decode(bytes, xml({ root: 'Order' }));
 * ```
 */
export function xml(options: XmlOptions = {}): Encoding<string> {
  checkOptions(options);
  return {
    mediaType: 'application/xml',
    coerce: true,
    encode: (data, mapper) => new DocumentWriter(options).write(data, shapeOf(mapper, 'output')),
    decode(input, mapper) {
      const { maxDepth, context } = setupOf(mapper);
      const document = parseDocument(input, maxDepth);
      const { root } = document;
      if (options.root && localName(options.root) !== localName(root.name)) {
        throw malformed(`Expected the root element ${options.root}.`, root.position, 'invalid_value');
      }
      const shape = shapeOf(mapper, 'input');
      const { plan } = itemOf(shape, 0);
      const { unknownKeys } = Object(context) as ContextOptions;
      const isStrict = plan?.kind === 'model' ? plan.strict : unknownKeys === 'error';
      const reader = new ElementReader(document, maxDepth, (list) => itemsIn(list, shape, options, isStrict));
      return reader.read(shape);
    },
  };
}
