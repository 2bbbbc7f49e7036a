import type { Element } from '../element.js';
import type { Tree } from '../tree-builder.js';
import type { Margins, Node } from './layout.js';

/** Between two tags of a well-formed document there is nothing else. */
const PIECES = /<!--.*?-->|<\?.*?\?>|<!\[CDATA\[.*?\]\]>|[^<]+/gs;
const SPACE = /^[ \t\r\n]+$/;

/** Cuts pieces out of the text that a tree was parsed from, so that they can be written again to the letter. */
export class Source {
  readonly #text: string;
  readonly #offset: number;

  constructor(private readonly tree: Tree) {
    [this.#text, this.#offset] = tree.source!;
  }

  of(element: Element): string {
    return this.#text.slice(this.#startOf(element), element.span!.to - this.#offset);
  }

  contentOf(element: Element): string {
    return this.#text.slice(...this.#insideOf(element));
  }

  /** An element's content in order. Unless `spaceIsText`, the white space before a node is its indentation. */
  nodesOf(
    element: Element,
    spaceIsText: boolean,
    nodeOf: (child: Element, indent: string) => Node | undefined,
  ): Node[] {
    const nodes: Node[] = [];
    const [from, to] = this.#insideOf(element);
    const isIndented = !spaceIsText && !element.text.trim();
    /** Gives the indentation that is left at the end. */
    const addBetween = (start: number, end: number): string => {
      let indent = '';
      for (const xml of this.#text.slice(start, end).match(PIECES) ?? []) {
        const isIndent = isIndented && SPACE.test(xml);
        if (!isIndent) nodes.push({ kind: /^<(?:!--|\?)/.test(xml) ? 'note' : 'text', indent, xml });
        indent = isIndent ? xml : '';
      }
      return indent;
    };
    let at = from;
    for (const child of element.children) {
      const node = nodeOf(child, addBetween(at, this.#startOf(child)));
      if (node) nodes.push(node);
      at = child.span!.to - this.#offset;
    }
    const last = addBetween(at, to);
    if (last) nodes.push({ kind: 'text', indent: '', xml: last });
    return nodes;
  }

  /** A row has none. What is written is text or UTF-8, whatever was read. */
  margins(): Margins | undefined {
    const { root, depth } = this.tree;
    if (depth) return undefined;
    const before = this.#text.slice(0, this.#startOf(root));
    const declared = before.replace(/^(<\?xml\s[^>]*?encoding\s*=\s*["'])(?!utf-8["'])[^"']*/i, '$1UTF-8');
    return [declared, this.#text.slice(root.span!.to)];
  }

  /** No `<` can stand inside a tag. */
  #startOf({ span }: Element): number {
    return this.#text.lastIndexOf('<', span!.from - this.#offset - 1);
  }

  #insideOf({ span }: Element): [from: number, to: number] {
    const [from, to] = [span!.from - this.#offset, span!.to - this.#offset];
    return [from, from === to ? to : this.#text.lastIndexOf('<', to - 1)];
  }
}
