import { refuse, refuseUnknownOptions } from '../../../core/src/errors/refuse.js';
import { isName } from './syntax.js';

export interface XmlOptions {
  /** The root element's name, which is then required when reading. The default is the model's name, or `root`. */
  root?: string;
  /** The name of the items of a list that no field names. The default is their model's name, or `item`. */
  item?: string;
  /** The namespaces to declare on the root, by prefix. The prefix `''` is the default namespace. */
  namespaces?: Readonly<Record<string, string>>;
}

export function checkOptions(options: XmlOptions): void {
  const { root, item, namespaces = {} } = options;
  refuseUnknownOptions('xml()', options, ['root', 'item', 'namespaces']);
  for (const name of [root, item, ...Object.keys(namespaces).filter(Boolean)]) {
    if (name !== undefined && !isName(name)) refuse('xml()', `cannot use '${name}', which is not an XML name.`);
  }
}
