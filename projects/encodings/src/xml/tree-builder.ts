import { SaxesParser, type SaxesTagPlain } from 'saxes';
import { malformed, tooDeep } from '../shape/refusal.js';
import type { Element } from './element.js';
import { isEnvelope, Links } from './links.js';
import type { Names } from './names.js';
import { declaresEntities } from './prolog.js';
import { OUTERMOST, uriIn, type Scope } from './scope.js';
import { attributesOf, dataOf, saysNil, scopeOf, uriOfPrefixed, type Fail, type Written } from './start-tag.js';

/** An element with all that is in it: a whole document, or one row of a stream. */
export interface Tree {
  readonly root: Element;
  readonly links: Links;
  /** Where in the text its start tag ends, and its end tag. */
  readonly from: number;
  to: number;
  /** How many elements are around it, and the namespaces that they declare. */
  readonly depth: number;
  readonly outer: Scope;
  /** If it `keeps`, a text that holds the tree, and where in the document that begins. */
  source?: readonly [text: string, offset: number];
}

export interface TreeOptions {
  readonly maxDepth: number;
  readonly names: Names;
  /** Whether the format keeps what is unknown. */
  readonly keeps: boolean;
}

// Most elements have no attributes or no children, and an empty map is several times the size of an element.
const NO_ATTRIBUTES: Element['attributes'] = /* @__PURE__ */ new Map();
const NO_CHILDREN: Element[] = [];
const NOTHING_WRITTEN: Written = {};

/** Builds trees from text, which may come in pieces. What lies outside them is checked and forgotten. */
export class TreeBuilder {
  /** The trees that are complete, for the caller to take. */
  readonly trees: Tree[] = [];
  readonly #parser = new SaxesParser();
  readonly #open: Element[] = [];
  /** The text so far, until it is known whether there is a declaration. */
  #start? = '';
  #tree?: Tree;
  #envelope?: string;
  #length = 0;
  #source: NonNullable<Tree['source']> = ['', 0];
  /** Where the open tree began, or else the last tag ended. */
  #settled = 0;

  constructor(
    private readonly options: TreeOptions,
    /** Asked of each element outside a tree, as it opens. */
    private readonly startsTree: (element: Element, depth: number) => boolean,
  ) {
    const parser = this.#parser;
    parser.on('error', ({ message }) => {
      // The parser closes an element before it sees that the end tag is another's.
      if (this.trees.at(-1)?.to === parser.position) this.trees.pop();
      // What follows a colon in the parser's message is quoted from the input.
      this.#fail(message.replace(/^\d+:\d+: /, '').replace(/:.*|\.$/s, ''));
    });
    parser.on('doctype', (doctype) => {
      if (!declaresEntities(doctype)) return;
      const message = 'This DOCTYPE declares entities, which could change the data. Remove them.';
      throw malformed(message, this.#position());
    });
    parser.on('opentag', (tag) => this.#openElement(tag));
    parser.on('text', (text) => this.#addText(text));
    parser.on('cdata', (text) => this.#addText(text));
    parser.on('closetag', () => this.#closeElement());
  }

  /** How many characters are held, since what they belong to has not ended. */
  get held(): number {
    return this.#length - this.#settled;
  }

  /** The line of the open tree, or else the one being parsed. */
  get line(): number {
    return this.#tree?.root.line ?? this.#parser.line;
  }

  write(text: string, isLast: boolean): void {
    this.#length += text.length;
    if (this.#start !== undefined) {
      this.#start += text;
      if (!isLast && !text.includes('>')) return;
      // Strictly nothing may stand before the declaration, but templates often leave a blank line there.
      text = this.#start.replace(/^(\s+)(<\?xml\s[^>]*>)/, '$2$1');
      this.#start = undefined;
    }
    if (this.options.keeps) {
      const [held, offset] = this.#source;
      this.#source = [(offset < this.#settled ? held.slice(this.#settled - offset) : held) + text, this.#settled];
    }
    this.#parser.write(text);
    if (isLast) this.#parser.close();
  }

  #openElement({ name, attributes: written }: SaxesTagPlain): void {
    const { maxDepth, names, keeps } = this.options;
    const depth = this.#open.length;
    if (depth > maxDepth) throw tooDeep(maxDepth, this.#position());
    const parent = depth ? this.#open[depth - 1] : undefined;
    const outer = parent?.scope ?? OUTERMOST;
    const isBare = isEmpty(written);
    const scope = isBare ? outer : scopeOf(written, outer, this.#fail);
    const attributes = isBare ? undefined : attributesOf(written, scope, this.#fail);
    const isPlain = !name.includes(':');
    // A default namespace matters only where it is compared, or newly declared as SOAP's.
    const uri = !isPlain
      ? uriOfPrefixed(name, scope, this.#fail)
      : isBare && !names.matchesUris
        ? ''
        : uriIn(scope, '')!;
    const element: Element = {
      name: names.respelled(name, uri),
      attributes: attributes?.length ? dataOf(attributes, scope, names) : NO_ATTRIBUTES,
      scope,
      children: NO_CHILDREN,
      isNil: !!attributes?.some(saysNil),
      line: this.#parser.line,
      column: this.#parser.column || 1,
      text: '',
      offset: parent ? parent.text.length : 0,
      span: keeps
        ? { name, attributes: isBare ? NOTHING_WRITTEN : written, from: this.#parser.position, to: 0 }
        : undefined,
    };
    this.#open.push(element);
    if (!this.#tree) this.#meet(element, depth, uri, outer);
    else if (parent!.children === NO_CHILDREN) parent!.children = [element];
    else parent!.children.push(element);
    if (uri || attributes) this.#tree?.links.add(element, uri, attributes);
  }

  #meet(element: Element, depth: number, uri: string, outer: Scope): void {
    if (isEnvelope(uri)) this.#envelope ??= uri;
    const from = (this.#settled = this.#parser.position);
    if (this.startsTree(element, depth))
      this.#tree = { root: element, links: new Links(this.#envelope), from, to: from, depth, outer, source: undefined };
  }

  #closeElement(): void {
    const element = this.#open.pop();
    const tree = this.#tree;
    if (element?.span) element.span.to = this.#parser.position;
    if (tree && tree.root !== element) return;
    this.#settled = this.#parser.position;
    if (!tree) return;
    tree.to = this.#settled;
    if (this.options.keeps) tree.source = this.#source;
    this.trees.push(tree);
    this.#tree = undefined;
  }

  #addText(text: string): void {
    if (this.#tree) this.#open[this.#open.length - 1].text += text;
  }

  readonly #fail: Fail = (reason) => {
    throw malformed(`This is not well-formed XML: ${reason}.`, this.#position());
  };

  #position(): { line: number; column: number } {
    return { line: this.#parser.line, column: this.#parser.column || 1 };
  }
}

function isEmpty(record: object): boolean {
  for (const key in record) return !key;
  return true;
}
