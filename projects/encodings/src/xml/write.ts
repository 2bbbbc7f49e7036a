import { cannotCarry, type Path } from '../shape/refusal.js';
import type { Shape } from '../shape/shape.js';
import { Drafter, modelName, type Draft } from './draft.js';
import type { Names } from './names.js';
import type { XmlOptions } from './options.js';
import { declarationOf } from './scope.js';
import { ATTRIBUTE, attribute, checkName, DECLARATION, element, escapeXml, prefixOf, TEXT, XSI } from './syntax.js';

/** Writes one document, whole or row by row. */
export class DocumentWriter {
  readonly #drafter: Drafter;
  /** Names that have been checked. A record may have any number of them, so only the first are remembered. */
  readonly #sound = new Set<string>();
  #usesXsi = false;

  constructor(
    private readonly options: XmlOptions,
    private readonly names: Names,
  ) {
    this.#drafter = new Drafter(options, names);
  }

  document(data: unknown, shape: Shape): string {
    const root = this.#drafter.element(this.options.root ?? modelName(shape) ?? 'root', data, shape, []);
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
  row(name: string, data: unknown, shape: Shape, path: Path): string {
    this.#usesXsi = false;
    const row = this.#drafter.element(name, data, shape, path);
    return `${this.#element(row, () => (this.#usesXsi && !this.options.namespaces?.xsi ? this.#declarations() : ''))}\n`;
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
    if (prefix && !this.names.uriOf(prefix))
      throw cannotCarry(path, `The prefix ${prefix} is not declared. Add it to the namespaces option.`);
    if (prefix === 'xsi') this.#usesXsi = true;
    else if (this.#sound.size < 1000) this.#sound.add(name);
    return name;
  }
}
