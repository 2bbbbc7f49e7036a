import type { Element } from './element.js';

/** An element's text with that of its children in place, at any depth. `isInline` says which children count. */
export function wordsOf({ text, children }: Element, isInline?: (child: Element) => boolean): string {
  let words = '';
  let at = 0;
  for (const child of isInline ? children.filter(isInline) : children) {
    words += text.slice(at, child.offset) + wordsOf(child);
    at = child.offset;
  }
  return words + text.slice(at);
}

/** Whether a child with words of its own stands in the middle of the text, which then has a gap without them. */
export function isInterrupted({ text, children }: Element, isInline?: (child: Element) => boolean): boolean {
  const [start, end] = [text.length - text.trimStart().length, text.trimEnd().length];
  return children.some(
    (child) => child.offset > start && child.offset < end && (!isInline || isInline(child)) && hasWords(child),
  );
}

function hasWords({ text, children }: Element): boolean {
  return !!text || children.some(hasWords);
}
