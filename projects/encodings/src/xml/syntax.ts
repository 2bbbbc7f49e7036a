import type { SerializationError } from '../../../core/src/index.js';
import { cannotCarry, type Path } from '../shape/refusal.js';

/** A wire key with this first character is an attribute. */
export const ATTRIBUTE = '@';
/** The wire key of an element's own text. */
export const TEXT = '#text';
/** The attribute of the one element that stands for an empty list, or with `false` for a list of one empty object. */
export const EMPTY = 'empty-list';
export const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';
export const NIL = 'xsi:nil';
export const XML = 'http://www.w3.org/XML/1998/namespace';
export const XSI = 'http://www.w3.org/2001/XMLSchema-instance';

const MAX_URI_IN_A_KEY = 256;

const START = 'A-Z_a-z\\xc0-\\xd6\\xd8-\\xf6\\xf8-\\u02ff\\u0370-\\u037d\\u037f-\\u1fff\\u3001-\\ud7ff';
const PART = `[${START}][${START}\\d.\\xb7-]*`;
const NAME = /* @__PURE__ */ new RegExp(`^${PART}(?::${PART})?$`);
const FORBIDDEN = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;
const NEEDS_CARE = /[^ !#-%'-;=?-\ud7ff]/;
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

export function isName(name: string): boolean {
  return NAME.test(name);
}

export function prefixOf(name: string): string {
  return name.slice(0, Math.max(name.indexOf(':'), 0));
}

/** A name with its namespace in place of a prefix. Each key would repeat the URI, so a very long one is cut short. */
export function expandedName(uri: string, name: string): string {
  const shown = uri.length > MAX_URI_IN_A_KEY ? `${uri.slice(0, MAX_URI_IN_A_KEY)}…` : uri;
  return `{${shown}}${name}`;
}

export function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

/** A parser turns a bare CR into LF, and any line break or tab in an attribute into a space, so those are escaped too. */
export function escapeXml(text: string, path: Path, inAttribute = false): string {
  if (!NEEDS_CARE.test(text)) return text;
  if (FORBIDDEN.test(text))
    throw cannotCarry(path, 'XML cannot hold a control character in this text. Remove it, or declare Uint8Array.');
  return text.replace(
    inAttribute ? /[&<>"\t\n\r]/g : /[&<>\r]/g,
    (found) => ENTITIES[found] ?? `&#${found.charCodeAt(0)};`,
  );
}

export function checkName(name: string, path: Path): void {
  if (!isName(name) || name === 'xmlns')
    throw cannotCarry(path, 'This key is not an XML name. Give the field a name that is.');
}

export function undeclared(prefix: string, path: Path): SerializationError {
  return cannotCarry(path, `The prefix ${prefix} is not declared. Add it to the namespaces option.`);
}

export function attribute(name: string, text: string, path: Path): string {
  return ` ${name}="${escapeXml(text, path, true)}"`;
}

export function element(name: string, attributes: string, body: string): string {
  return body ? `<${name}${attributes}>${body}</${name}>` : `<${name}${attributes}/>`;
}
