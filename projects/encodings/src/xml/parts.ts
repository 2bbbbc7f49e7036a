import type { Fields } from '../shape/shape.js';
import type { Element } from './element.js';
import { ATTRIBUTE, EMPTY, localName, TEXT } from './syntax.js';

/** What an element says under one key: the text of an attribute or its own, or its children of one name. */
export type Part = string | Element[];

/** The key of the field that an element or attribute fills. Prefixes are each document's choice, so any will do. */
export function fieldKeyOf(fields: Fields, name: string, mark: '' | typeof ATTRIBUTE = ''): string | undefined {
  if (fields.has(mark + name)) return mark + name;
  for (const key of fields.keys()) {
    if (key.startsWith(ATTRIBUTE) === !!mark && localName(key.slice(mark.length)) === localName(name)) return key;
  }
  return undefined;
}

/** An element's parts under the keys of the fields that they fill. Its text keeps its place among the children. */
export function partsOf({ attributes, children, text }: Element, fields: Fields): Map<string, Part> {
  const parts = new Map<string, Part>();
  const textStart = text.length - text.trimStart().length;
  const hasWords = textStart < text.length;
  for (const child of children) {
    if (hasWords && child.offset > textStart) parts.set(TEXT, text);
    const key = fieldKeyOf(fields, child.name) ?? child.name;
    if (!parts.has(key)) parts.set(key, []);
    (parts.get(key) as Element[]).push(child);
  }
  for (const [name, value] of attributes) {
    if (name === EMPTY) continue;
    const key = fieldKeyOf(fields, name, ATTRIBUTE) ?? (fields.has(name) ? name : undefined);
    // Of two attributes that fit one field, that with the very name fills it, and the other keeps its own.
    const isFree = key && !parts.has(key) && !(key.startsWith(ATTRIBUTE) && attributes.has(key.slice(1)));
    parts.set(isFree ? key : ATTRIBUTE + name, value);
  }
  if (hasWords || (text && fields.has(TEXT))) parts.set(TEXT, text);
  return parts;
}
