import type { Element } from './element.js';
import { localName } from './syntax.js';

/** The elements of XHTML, DocBook, TEI and office documents that stand on lines of their own, or end one. */
const BREAKS = /^(?:br|hr|lb|line-break|p|para|div|li|[dou]l|d[dt]|h[1-6]|t[dhr]|table|pre|blockquote)$/i;

/** An element's text with that of its children in place, at any depth. `isInline` says which children count. */
export function wordsOf(element: Element, isInline?: (child: Element) => boolean): string {
  const pieces: string[] = [];
  let gap = '';
  const add = (text: string): void => {
    if (!text) return;
    if (gap && /\S/.test(text[0]) && /\S/.test(pieces.at(-1)?.at(-1) ?? '')) pieces.push(gap);
    pieces.push(text);
    gap = '';
  };
  const walk = ({ text, children }: Element, counts?: (child: Element) => boolean): void => {
    let at = 0;
    for (const child of children) {
      add(text.slice(at, child.offset));
      at = child.offset;
      const isCounted = !counts || counts(child);
      const around = isCounted ? gapAround(child) : ' ';
      if (gap !== '\n') gap = around || gap;
      if (isCounted) walk(child);
      if (gap !== '\n') gap = around || gap;
    }
    add(text.slice(at));
  };
  walk(element, isInline);
  return pieces.join('');
}

/** Whether a child stands in the middle of the text, whose two sides then must not simply be joined. */
export function isInterrupted(element: Element): boolean {
  const [start, end] = rangeOfWords(element);
  return element.children.some(({ offset }) => offset > start && offset < end);
}

export type Range = readonly [start: number, end: number];

/** Where an element's own text begins and ends, without the white space around it. */
export function rangeOfWords({ text }: Element): Range {
  return [text.length - text.trimStart().length, text.trimEnd().length];
}

export function hasWords({ text, children }: Element): boolean {
  return !!text.trim() || children.some(hasWords);
}

/** What keeps the words on both sides of an element apart. One with no content, such as an image, is as a space. */
function gapAround({ name, text, children }: Element): string {
  const local = localName(name);
  if (BREAKS.test(local)) return '\n';
  return text || children.length || local === 'wbr' ? '' : ' ';
}
