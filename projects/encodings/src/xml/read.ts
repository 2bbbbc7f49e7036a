import type { Issue } from '../../../core/src/index.js';
import { put, type Entries } from '../../../core/src/internal.js';
import { dropHidingBlanks } from '../shape/aliases.js';
import { malformed } from '../shape/refusal.js';
import { ANY, fieldsOf, isEmptyIfAbsent, itemOf, type Fields, type Shape } from '../shape/shape.js';
import { fromNullableText, fromText, readsBlankAsText } from '../text/value-text.js';
import type { Element } from './document.js';
import { itemsIn, mayBeEmptyWrapper } from './lists.js';
import type { XmlOptions } from './options.js';
import { ATTRIBUTE, EMPTY, localName, TEXT } from './syntax.js';

/** What an element says under one key: the text of an attribute or its own, or its children of one name. */
type Part = string | Element[];

/** The plain data in an element. Only the root is read with options. */
export function readElement(element: Element, shape: Shape, options?: XmlOptions, isStrict = false): unknown {
  const { children, attributes, text } = element;
  if (element.isNil) return null;
  const hasText = !!text.trim();
  if (shape.kind === 'list' && (children.length || !hasText)) {
    const items = options ? itemsIn(element, shape, options, isStrict) : children;
    return items.map((item, index) => readElement(item, itemOf(shape, index)));
  }
  const isObject =
    shape.kind === 'object'
      ? !hasText || attributes.size || fieldsOf(shape, () => undefined).has(TEXT)
      : shape.kind === 'any' && attributes.size;
  if (children.length || isObject) return readObject(element, shape);
  if (readsBlankAsText(shape)) return unpadded(text, shape);
  if (!hasText) return shape.kind === 'any' ? text : shape.nullable ? null : undefined;
  return fromText(unpadded(text, shape), shape);
}

function unpadded(text: string, { kind }: Shape): string {
  if (kind === 'bytes') return text.replace(/\s/g, '');
  return /^(?:number|bigint|boolean|date)$/.test(kind) ? text.trim() : text;
}

function readObject(element: Element, shape: Shape): Entries {
  const fields = fieldsOf(shape, (tag) => {
    const part = partsOf(element, new Map([[tag, ANY]])).get(tag);
    return typeof part === 'string' ? part : part?.[0].text;
  });
  const parts = partsOf(element, fields);
  const data: Entries = {};
  for (const [key, part] of parts) {
    const value = readPart(part, fields.get(key) ?? shape.rest ?? ANY);
    if (value !== undefined) put(data, key, value);
  }
  for (const [key, field] of fields) {
    if (parts.has(key) || field.optional) continue;
    if (key === TEXT) data[key] = fromNullableText('', field);
    else if (isEmptyIfAbsent(field)) put(data, key, []);
  }
  return dropHidingBlanks(data, shape);
}

function readPart(part: Part, shape: Shape): unknown {
  if (typeof part === 'string') return fromNullableText(unpadded(part, shape), shape);
  if (shape.kind !== 'list') {
    const values = part.map((element) => readElement(element, shape));
    return values.length > 1 ? values : values[0];
  }
  const [first] = part;
  if (part.length === 1 && first.attributes.get(EMPTY) !== 'false') {
    if (first.attributes.has(EMPTY)) return [];
    if (first.isNil && shape.nullable) return null;
    const isLeaf = !first.isNil && !first.children.length && !first.attributes.size;
    if (isLeaf && shape.hook === 'reads') return fromText(first.text, shape);
    if (isLeaf && !first.text.trim() && mayBeEmptyWrapper(shape)) return [];
    if (wrapsItems(first, shape)) {
      const message = "This element wraps the items of a list. Name the field by both, as in name: ['lines', 'line'].";
      throw malformed(message, first.position, 'invalid_type');
    }
  }
  return part.map((element, index) => readElement(element, itemOf(shape, index)));
}

/** A wrapper must not pass for one item with none of its fields. */
function wrapsItems(element: Element, list: Shape): boolean {
  const { kind, fields, rest, plan } = itemOf(list, 0);
  const hasParts = element.children.length || (element.attributes.size && !element.isNil && mayBeEmptyWrapper(list));
  if (!hasParts || rest || plan?.kind === 'tagged' || kind === 'list' || kind === 'any') return false;
  const known = fields?.();
  return !known || ![...partsOf(element, known).keys()].some((key) => known.has(key));
}

/** An element's parts under the keys of the fields that they fill. Prefixes are each document's choice, so any will do. */
function partsOf({ attributes, children, text }: Element, fields: Fields): Map<string, Part> {
  const parts = new Map<string, Part>();
  const keyOf = (mark: string, name: string): string | undefined => {
    if (fields.has(mark + name)) return mark + name;
    const isMatch = (key: string): boolean =>
      key.startsWith(ATTRIBUTE) === !!mark && localName(key.slice(mark.length)) === localName(name);
    return [...fields.keys()].find(isMatch);
  };
  for (const child of children) {
    const key = keyOf('', child.name) ?? child.name;
    if (!parts.has(key)) parts.set(key, []);
    (parts.get(key) as Element[]).push(child);
  }
  for (const [name, value] of attributes) {
    if (name === EMPTY) continue;
    const key = keyOf(ATTRIBUTE, name) ?? (fields.has(name) && !parts.has(name) ? name : ATTRIBUTE + name);
    if (!parts.has(key) || key === ATTRIBUTE + name) parts.set(key, value);
  }
  if (text.trim() || (text && fields.has(TEXT))) parts.set(TEXT, text);
  return parts;
}

/** Places an issue at the end of the start tag of the nearest element on its path. */
export function locate(issue: Issue, root: Element): Issue {
  let found = [root];
  for (const [index, key] of issue.path.entries()) {
    const { children } = found[0];
    const next =
      typeof key === 'string'
        ? children.filter(({ name }) => localName(name) === localName(key))
        : (typeof issue.path[index - 1] === 'string' ? found : children).slice(key, key + 1);
    if (!next.length) break;
    found = next;
  }
  return { ...issue, position: found[0].position };
}
