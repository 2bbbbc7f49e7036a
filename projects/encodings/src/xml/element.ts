import type { Issue } from '../../../core/src/index.js';
import type { Scope } from './scope.js';

/** An attribute that is not a namespace declaration. */
export interface Attribute {
  readonly name: string;
  readonly uri: string;
  readonly local: string;
  readonly value: string;
}

export interface Element {
  /** As written, or as `matchNamespaces` respells it. So are the names of its attributes. */
  readonly name: string;
  /** Without the namespace declarations, `xsi:nil`, and SOAP 1.2's `id` and `ref`. */
  readonly attributes: ReadonlyMap<string, string>;
  readonly scope: Scope;
  children: Element[];
  readonly isNil: boolean;
  /** Where its start tag ends. */
  readonly line: number;
  readonly column: number;
  /** Its own text, without that of its children. */
  text: string;
  /** How much of its parent's own text stands before it. */
  readonly offset: number;
  /** Only in a format that keeps what is unknown, and only until that is kept. */
  span: Span | undefined;
}

/** An element as it was written. */
export interface Span {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string>>;
  /** Where in the text its start tag ends, and its end tag. */
  readonly from: number;
  to: number;
}

export function positionOf({ line, column }: Element): Issue['position'] {
  return { line, column };
}

export function hasText({ text }: Element): boolean {
  return !!text.trim();
}

export function hasContent(element: Element): boolean {
  return element.children.length > 0 || hasText(element);
}
