import type { Mapper } from '../../../core/src/index.js';
import { setupOf } from '../../../core/src/internal.js';
import type { Path } from '../shape/refusal.js';
import type { Shape } from '../shape/shape.js';
import { formatOptionsOf, takeRemnants } from '../text/remnants.js';
import { Drafter, modelName, type Draft } from './draft.js';
import { layoutsAmong } from './kept/layout.js';
import { Redeclarations } from './kept/redeclarations.js';
import { Restorer } from './kept/restorer.js';
import type { Names } from './names.js';
import type { XmlOptions } from './options.js';
import { declarationOf } from './scope.js';
import {
  ATTRIBUTE,
  attribute,
  checkName,
  DECLARATION,
  element,
  escapeXml,
  prefixOf,
  TEXT,
  undeclared,
  XSI,
} from './syntax.js';

/** Writes one document, whole or row by row. */
export class DocumentWriter {
  readonly #drafter: Drafter;
  /** Names that have been checked. A record may have any number of them, so only the first are remembered. */
  readonly #sound = new Set<string>();
  readonly #redeclarations = new Redeclarations();
  #usesXsi = false;

  constructor(
    private readonly options: XmlOptions,
    private readonly names: Names,
    private readonly mapper: Mapper<unknown>,
  ) {
    this.#drafter = new Drafter(options, names);
  }

  document(data: unknown, shape: Shape): string {
    const restorer = this.#restorerOf(data, shape);
    const root = this.#drafter.element(this.options.root ?? modelName(shape) ?? 'root', data, shape, []);
    if (restorer) return restorer.document(root);
    return `${DECLARATION}${this.#element(root, () => this.#declarations(this.options.namespaces))}\n`;
  }

  /** What stands before the rows at a path, and what after. */
  frame(path: readonly string[]): [start: string, end: string] {
    const names = path.slice(0, -1).map((name) => this.#checked(name, []));
    const tags = names.map((name, depth) => `<${name}${depth ? '' : this.#declarations(this.options.namespaces)}>`);
    const ends = names.map((name) => `</${name}>`).reverse();
    return [`${DECLARATION}${tags.join('')}\n`, `${ends.join('')}\n`];
  }

  /** The root is written before it is known whether any row needs `xsi`, so each that does declares it. */
  row(place: readonly string[], data: unknown, shape: Shape, path: Path): string {
    this.#usesXsi = false;
    const depth = place.length - 1;
    const restorer = this.#restorerOf(data, shape);
    const row = this.#drafter.element(place[depth], data, shape, path);
    if (restorer) return `${restorer.row(row, depth)}\n`;
    return `${this.#element(row, () => (this.#usesXsi && !this.options.namespaces?.xsi ? this.#declarations() : ''))}\n`;
  }

  /** Takes what was kept out of the data. There is no restorer if nothing was. */
  #restorerOf(data: unknown, shape: Shape): Restorer | undefined {
    const remnants = takeRemnants(data, shape, this.mapper);
    if (!remnants.size) return undefined;
    const omitsNulls = formatOptionsOf(this.mapper).nulls === 'omit';
    const { maxDepth } = setupOf(this.mapper);
    return new Restorer(layoutsAmong(remnants), this.options, this.names, maxDepth, omitsNulls, this.#redeclarations);
  }

  #element({ key, content, path }: Draft, declarations?: () => string): string {
    const name = this.#checked(key, path);
    let [attributes, body] = ['', ''];
    if (typeof content === 'string') body = escapeXml(content, path);
    else {
      for (const part of content) {
        if (part.key === TEXT) body += escapeXml(part.content as string, part.path);
        else if (part.key[0] === ATTRIBUTE) attributes += this.#attribute(part);
        else body += this.#element(part);
      }
    }
    return element(name, declarations ? declarations() + attributes : attributes, body);
  }

  #attribute({ key, content, path }: Draft): string {
    const text = content as string;
    // A type's name means nothing unless its prefix is declared.
    if (this.names.isTypeKey(key) && prefixOf(text)) this.#checked(text, path);
    return attribute(this.#checked(key.slice(1), path), text, path);
  }

  #declarations(namespaces?: XmlOptions['namespaces']): string {
    const all = Object.entries({ ...namespaces, ...(this.#usesXsi && { xsi: XSI }) });
    return all.map(([prefix, uri]) => attribute(declarationOf(prefix), uri, [])).join('');
  }

  #checked(name: string, path: Path): string {
    if (this.#sound.has(name)) return name;
    checkName(name, path);
    const prefix = prefixOf(name);
    if (prefix && !this.names.uriOf(prefix)) throw undeclared(prefix, path);
    if (prefix === 'xsi') this.#usesXsi = true;
    else if (this.#sound.size < 1000) this.#sound.add(name);
    return name;
  }
}
