import { refuse, refuseUnknownOptions } from '../../../core/src/errors/refuse.js';
import { own } from '../../../core/src/values/keys.js';
import { listOf } from '../../../core/src/values/lists.js';
import { isCharset } from '../text/chunk-decoder.js';
import { checkLimit } from '../text/rows.js';
import { isName, prefixOf } from './syntax.js';

/** The options of `xml`. */
export interface XmlOptions {
  /** The root element's name, which is then required when reading. The default is the model's name, or `root`. */
  root?: string;
  /** The name of the items of a list that no field names. The default is their model's name, or `item`. */
  item?: string;
  /** The names from the root down to a repeated element. The document is then a list of those, and can be streamed. */
  rows?: readonly string[];
  /** The namespaces to declare on the root, by prefix. The prefix `''` is the default namespace. */
  namespaces?: Readonly<Record<string, string>>;
  /** Whether a name must be in the namespace that `namespaces` gives its prefix. By default any will do. */
  matchNamespaces?: boolean;
  /** With `false`, the attribute `empty-list` is never written, for a reader that is not wireform. */
  markers?: boolean;
  /** The character set of bytes without a byte order mark, in place of the one that they declare. */
  charset?: string;
  /** The most characters in one row that `decodeStream` reads. The default is 1,048,576. */
  maxRowLength?: number;
}

const KNOWN = ['root', 'item', 'rows', 'namespaces', 'matchNamespaces', 'markers', 'charset', 'maxRowLength'];

export function checkOptions(options: XmlOptions): void {
  const { root, item, rows, namespaces = {}, matchNamespaces, charset, maxRowLength } = options;
  refuseUnknownOptions('xml()', options, KNOWN);
  if (maxRowLength !== undefined) checkLimit('xml()', 'maxRowLength', maxRowLength);
  if (charset !== undefined && !isCharset(charset)) refuse('xml()', `does not know the charset '${charset}'.`);
  if (rows !== undefined && listOf(rows).length < 2)
    refuse('xml()', "needs the names from the root down to a row in rows, as in ['Orders', 'Order'].");
  if (rows && root !== undefined) refuse('xml()', 'has both root and rows. Remove root: it is the first name in rows.');
  const names = [...[root, item].filter((name) => name !== undefined), ...(rows ?? [])];
  for (const name of [...names, ...Object.keys(namespaces).filter(Boolean)]) {
    if (typeof name !== 'string' || !isName(name)) refuse('xml()', `cannot use '${name}', which is not an XML name.`);
    const prefix = prefixOf(name);
    if (matchNamespaces && prefix && !own(namespaces, prefix))
      refuse('xml()', `cannot match '${name}'. Add the prefix ${prefix} to the namespaces option.`);
  }
}
