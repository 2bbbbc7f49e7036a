import { SaxesParser } from 'saxes';
import { malformed, tooDeep } from '../shape/refusal.js';
import { ChunkDecoder, isCharset } from '../text/chunk-decoder.js';
import { XSI } from './syntax.js';

export interface Element {
  readonly name: string;
  /** Without the namespace declarations and `xsi:nil`. */
  readonly attributes: ReadonlyMap<string, string>;
  children: Element[];
  readonly isNil: boolean;
  readonly position: { readonly line: number; readonly column: number };
  text: string;
}

// Most elements have no attributes or no children, and an empty map is several times the size of an element.
const NO_ATTRIBUTES: Element['attributes'] = /* @__PURE__ */ new Map();
const NO_CHILDREN: Element[] = [];

export function parseDocument(input: string | Uint8Array, maxDepth: number): Element {
  const text = new ChunkDecoder({ charset: declaredCharset(input) }).decode(input, true);
  const parser = new SaxesParser({ xmlns: true });
  const here = (): Element['position'] => ({ line: parser.line, column: parser.column || 1 });
  const open: Element[] = [];
  let root: Element | undefined;
  const addText = (text: string): void => {
    if (open.length) open[open.length - 1].text += text;
  };

  parser.on('error', ({ message }) => {
    // What follows a colon in the parser's message is quoted from the input.
    const reason = message.replace(/^\d+:\d+: /, '').replace(/:.*|\.$/s, '');
    throw malformed(`This is not well-formed XML: ${reason}.`, here());
  });
  parser.on('doctype', () => {
    throw malformed('A DOCTYPE is not allowed, since its entities could change the data. Remove it.', here());
  });
  parser.on('opentag', (tag) => {
    if (open.length > maxDepth) throw tooDeep(maxDepth, here());
    const all = Object.values(tag.attributes);
    const nil = all.find(({ uri, local }) => uri === XSI && local === 'nil');
    const own = all.filter(({ name, uri }) => !/^xmlns(?::|$)/.test(name) && uri !== XSI);
    const type = all.filter(({ uri, local }) => uri === XSI && local === 'type');
    const element: Element = {
      name: tag.name,
      attributes:
        own.length + type.length ? new Map([...own, ...type].map(({ name, value }) => [name, value])) : NO_ATTRIBUTES,
      children: NO_CHILDREN,
      isNil: nil?.value === 'true' || nil?.value === '1',
      position: here(),
      text: '',
    };
    const parent = open.at(-1);
    if (parent?.children === NO_CHILDREN) parent.children = [element];
    else parent?.children.push(element);
    open.push(element);
    root ??= element;
  });
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('closetag', () => open.pop());
  // Strictly nothing may stand before the declaration, but templates often leave a blank line there.
  parser.write(text.replace(/^(\s+)(<\?xml\s[^>]*>)/, '$2$1')).close();
  return root!;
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
