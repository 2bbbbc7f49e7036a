export interface Element {
  readonly name: string;
  /** Without the namespace declarations, `xsi:nil`, and SOAP 1.2's `id` and `ref`. */
  readonly attributes: ReadonlyMap<string, string>;
  children: Element[];
  readonly isNil: boolean;
  readonly position: { readonly line: number; readonly column: number };
  /** Its own text, without that of its children. */
  text: string;
  /** How much of its parent's own text stands before it. */
  readonly offset: number;
}

export function hasText({ text }: Element): boolean {
  return !!text.trim();
}

export function hasContent(element: Element): boolean {
  return element.children.length > 0 || hasText(element);
}
