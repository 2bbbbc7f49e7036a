import type { ContextOptions, Decoded, Encoding, Mapper } from '../../../core/src/index.js';
import { setupOf } from '../../../core/src/internal.js';
import { malformed } from '../shape/refusal.js';
import { itemOf, shapeOf, type Shape } from '../shape/shape.js';
import { holdsRows, joinRows, splitRows } from '../text/joined-rows.js';
import { keepsWhatItReads } from '../text/remnants.js';
import { MAX_ROW_LENGTH, readRows, streamRows } from '../text/rows.js';
import { positionOf } from './element.js';
import { itemsIn } from './lists.js';
import { Names } from './names.js';
import { checkOptions, type XmlOptions } from './options.js';
import { DocumentDecoder } from './prolog.js';
import { ElementReader } from './read.js';
import { ElementRowReader } from './row-reader.js';
import { TreeBuilder, type TreeOptions } from './tree-builder.js';
import { DocumentWriter } from './write.js';

type Methods = Omit<Encoding<string>, 'mediaType'>;

/**
 * XML 1.0. A field is a child element, unless its name is `'@name'` for an attribute or `'#text'` for the text.
 *
 * @example
 * ```ts
 * const order = serializer.mapper(Order, 'legacy-api').decode(bytes, xml({ root: 'Order' }));
 * const orders = serializer.mapper(Order).decodeStream(file, xml({ rows: ['Export', 'Orders', 'Order'] }));
 * ```
 */
export function xml(options: XmlOptions = {}): Encoding<string> {
  checkOptions(options);
  const names = new Names(options);
  const methods = options.rows ? asRows(options.rows, options, names) : asDocument(options, names);
  return { mediaType: 'application/xml', coerce: true, ...methods };
}

/** It does not stream, since a root can declare just the namespaces in use only once all is written. */
function asDocument(options: XmlOptions, names: Names): Methods {
  return {
    encode: (data, mapper) => new DocumentWriter(options, names, mapper).document(data, shapeOf(mapper, 'output')),
    decode: (input, mapper) =>
      readDocument(new DocumentDecoder(options.charset).decode(input, true), mapper, options, names),
  };
}

function readDocument(text: string, mapper: Mapper<unknown>, options: XmlOptions, names: Names): Decoded {
  const treeOptions = treeOptionsOf(mapper, names);
  const builder = new TreeBuilder(treeOptions, () => true);
  builder.write(text, true);
  const [tree] = builder.trees;
  if (options.root && !names.is(tree.root.name, options.root))
    throw malformed(`Expected the root element ${options.root}.`, positionOf(tree.root), 'invalid_value');
  const shape = shapeOf(mapper, 'input');
  const strict = isStrict(itemOf(shape, 0), mapper);
  return new ElementReader(tree, treeOptions, (root) => itemsIn(root, shape, options, names, strict)).read(shape);
}

function asRows(path: readonly string[], options: XmlOptions, names: Names): Methods {
  const readerOf = (row: Shape, mapper: Mapper<unknown>, maxRowLength: number): ElementRowReader =>
    new ElementRowReader({ ...treeOptionsOf(mapper, names), path, maxRowLength, isStrict: isStrict(row, mapper) }, row);

  return {
    encode(data, mapper) {
      const shape = shapeOf(mapper, 'output');
      const writer = new DocumentWriter(options, names, mapper);
      const [start, end] = writer.frame(path);
      const rows = splitRows(data, shape).map((row, index) =>
        holdsRows(shape) ? writer.row(path, row, itemOf(shape, index), [index]) : writer.row(path, row, shape, []),
      );
      return start + rows.join('') + end;
    },
    decode(input, mapper) {
      const shape = shapeOf(mapper, 'input');
      const reader = readerOf(shape.kind === 'list' ? itemOf(shape, 0) : shape, mapper, Infinity);
      return joinRows(readRows(new DocumentDecoder(options.charset).decode(input, true), reader), shape);
    },
    async *encodeStream(rows, mapper) {
      const shape = shapeOf(mapper, 'output');
      const writer = new DocumentWriter(options, names, mapper);
      const [start, end] = writer.frame(path);
      let count = 0;
      for await (const row of rows) yield (count ? '' : start) + writer.row(path, row, shape, [count++]);
      yield count ? end : start + end;
    },
    decodeStream(chunks, mapper) {
      const reader = readerOf(shapeOf(mapper, 'input'), mapper, options.maxRowLength ?? MAX_ROW_LENGTH);
      return streamRows(chunks, new DocumentDecoder(options.charset), reader);
    },
  };
}

function treeOptionsOf(mapper: Mapper<unknown>, names: Names): TreeOptions {
  return { maxDepth: setupOf(mapper).maxDepth, names, keeps: keepsWhatItReads(mapper) };
}

function isStrict({ plan }: Shape, mapper: Mapper<unknown>): boolean {
  if (plan?.kind === 'model') return plan.refusesUnknown;
  return (Object(setupOf(mapper).context) as ContextOptions).unknownKeys === 'error';
}
