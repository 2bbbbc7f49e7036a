import { SaxesParser, type SaxesTagNS } from 'saxes';
import { malformed, tooDeep } from '../shape/refusal.js';
import { ChunkDecoder, isCharset } from '../text/chunk-decoder.js';
import type { Element } from './element.js';
import { isLink, Links } from './links.js';
import { XSI } from './syntax.js';

export interface Document {
  readonly root: Element;
  readonly links: Links;
}

// Most elements have no attributes or no children, and an empty map is several times the size of an element.
const NO_ATTRIBUTES: Element['attributes'] = /* @__PURE__ */ new Map();
const NO_CHILDREN: Element[] = [];

export function parseDocument(input: string | Uint8Array, maxDepth: number): Document {
  const text = new ChunkDecoder({ charset: declaredCharset(input) }).decode(input, true);
  const builder = new TreeBuilder(maxDepth);
  // Strictly nothing may stand before the declaration, but templates often leave a blank line there.
  builder.write(text.replace(/^(\s+)(<\?xml\s[^>]*>)/, '$2$1'));
  return builder.close();
}

/** Builds elements from text, which may come in pieces. */
class TreeBuilder {
  readonly #parser = new SaxesParser({ xmlns: true });
  readonly #open: Element[] = [];
  readonly #links = new Links();
  #root?: Element;

  constructor(private readonly maxDepth: number) {
    const parser = this.#parser;
    parser.on('error', ({ message }) => {
      // What follows a colon in the parser's message is quoted from the input.
      const reason = message.replace(/^\d+:\d+: /, '').replace(/:.*|\.$/s, '');
      throw malformed(`This is not well-formed XML: ${reason}.`, this.#position());
    });
    parser.on('doctype', () => {
      const message = 'A DOCTYPE is not allowed, since its entities could change the data. Remove it.';
      throw malformed(message, this.#position());
    });
    parser.on('opentag', (tag) => this.#openElement(tag));
    parser.on('text', (text) => this.#addText(text));
    parser.on('cdata', (text) => this.#addText(text));
    parser.on('closetag', () => this.#open.pop());
  }

  write(text: string): void {
    this.#parser.write(text);
  }

  close(): Document {
    this.#parser.close();
    return { root: this.#root!, links: this.#links };
  }

  #openElement(tag: SaxesTagNS): void {
    if (this.#open.length > this.maxDepth) throw tooDeep(this.maxDepth, this.#position());
    const parent = this.#open.at(-1);
    const all = Object.values(tag.attributes);
    const nil = all.find(({ uri, local }) => uri === XSI && local === 'nil');
    const own = all.filter((found) => !/^xmlns(?::|$)/.test(found.name) && found.uri !== XSI && !isLink(found));
    const type = all.filter(({ uri, local }) => uri === XSI && local === 'type');
    const element: Element = {
      name: tag.name,
      attributes:
        own.length + type.length ? new Map([...own, ...type].map(({ name, value }) => [name, value])) : NO_ATTRIBUTES,
      children: NO_CHILDREN,
      isNil: nil?.value === 'true' || nil?.value === '1',
      position: this.#position(),
      text: '',
      offset: parent?.text.length ?? 0,
    };
    if (parent?.children === NO_CHILDREN) parent.children = [element];
    else parent?.children.push(element);
    this.#open.push(element);
    this.#root ??= element;
    this.#links.add(element, tag.uri, all);
  }

  #addText(text: string): void {
    const element = this.#open.at(-1);
    if (element) element.text += text;
  }

  #position(): Element['position'] {
    return { line: this.#parser.line, column: this.#parser.column || 1 };
  }
}

function declaredCharset(input: string | Uint8Array): string | undefined {
  if (typeof input === 'string') return undefined;
  if (input[0] === 0x3c && input[1] === 0) return 'utf-16le';
  if (input[0] === 0 && input[1] === 0x3c) return 'utf-16be';
  const start = String.fromCharCode(...input.subarray(0, 200));
  const label = /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([^"']+)/.exec(start)?.[1];
  // A declaration that reads as ASCII is not in UTF-16, whatever it says. .NET writes such files.
  if (!label || /^utf-?16/i.test(label)) return undefined;
  if (isCharset(label)) return label;
  throw malformed('The declared encoding is not one that this runtime knows. Save the file as UTF-8.', { line: 1 });
}
