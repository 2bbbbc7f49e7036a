import { itemOf, type Fields, type Shape } from '../shape/shape.js';
import { hasText, type Element } from './element.js';
import type { Names } from './names.js';
import { uriIn } from './scope.js';
import { ATTRIBUTE, EMPTY, expandedName, prefixOf, TEXT } from './syntax.js';

/** What an element says under one key: the text of an attribute or its own, or its children of one name. */
export type Part = string | Element[];

/**
 * An element's parts under the keys of the fields that they fill. Its text keeps its place among the children.
 * `attributeKeys` is told the key of each attribute.
 */
export function partsOf(
  element: Element,
  fields: Fields,
  names: Names,
  attributeKeys?: Map<string, string>,
): Map<string, Part> {
  const { attributes, children, text } = element;
  const parts = new Map<string, Part>();
  const textStart = text.length - text.trimStart().length;
  const hasWords = textStart < text.length;
  let contested: Set<string> | undefined;
  for (const child of children) {
    if (hasWords && child.offset > textStart) parts.set(TEXT, text);
    const key = names.keyOf(fields, child.name, '', child.scope) ?? child.name;
    const part = parts.get(key) as Element[] | undefined;
    if (!part) parts.set(key, [child]);
    else if (part.push(child) && (part[0].name !== child.name || part[0].scope !== child.scope))
      (contested ??= new Set()).add(key);
  }
  if (contested && !names.matchesUris) for (const key of contested) settle(key, parts, element, fields, names);
  for (const [name, value] of attributes) {
    if (name === EMPTY) continue;
    const key = keyOfAttribute(name, parts, element, fields, names);
    parts.set(key, value);
    attributeKeys?.set(name, key);
  }
  if (hasWords || (text && fields.has(TEXT))) parts.set(TEXT, text);
  return parts;
}

function keyOfAttribute(
  name: string,
  parts: ReadonlyMap<string, Part>,
  { attributes, scope }: Element,
  fields: Fields,
  names: Names,
): string {
  const standsIn = fields.has(name) && !names.withheldKeyOf(fields, name, ATTRIBUTE);
  const key = names.keyOf(fields, name, ATTRIBUTE, scope) ?? (standsIn ? name : undefined);
  // Of two attributes that fit one field, that with the very name fills it, and the other keeps its own.
  const isFree = key && !parts.has(key) && !(key.startsWith(ATTRIBUTE) && attributes.has(key.slice(1)));
  return isFree ? key : ATTRIBUTE + name;
}

/** The key of the field outside the view that a part would fill, if there is one. */
export function withheldKeyOf(key: string, fields: Fields, names: Names): string | undefined {
  if (!fields.withheld || fields.has(key)) return undefined;
  if (key[0] !== ATTRIBUTE) return names.withheldKeyOf(fields, key);
  const name = key.slice(1);
  return names.withheldKeyOf(fields, name, ATTRIBUTE) ?? (fields.withheld.has(name) ? name : undefined);
}

/** Where elements of several namespaces fit one field, as `link` and `atom:link` do, the others become unknown keys. */
function settle(key: string, parts: Map<string, Part>, parent: Element, fields: Fields, names: Names): void {
  const field = fields.get(key);
  if (!field) return;
  const rivals = parts.get(key) as Element[];
  const uris = new Set(rivals.map(uriOf));
  const named = rivals.filter(({ name }) => name === key).map(uriOf);
  const prefix = prefixOf(key);
  // The namespace that the options give the field, that of its very name, or that of its parent.
  const likely = [names.uriOf(prefix) || undefined, prefix ? undefined : uriOf(parent)];
  const meant = [likely[0], named.includes(likely[1]) ? likely[1] : named[0], likely[1]].find((uri) => uris.has(uri));
  if (meant === undefined) return;
  const fills = (rival: Element): boolean => uriOf(rival) === meant || isItem(rival, field);
  parts.set(key, rivals.filter(fills));
  for (const rival of rivals.filter((other) => !fills(other))) {
    const other = fields.has(rival.name) ? expandedName(uriOf(rival)!, rival.name) : rival.name;
    if (!parts.has(other)) parts.set(other, []);
    (parts.get(other) as Element[]).push(rival);
  }
}

/** A list has room for every namespace, but an element without text is no item for a list of scalars. */
function isItem(element: Element, field: Shape): boolean {
  if (field.kind === 'any') return true;
  return field.kind === 'list' && (hasText(element) || ['object', 'list', 'any'].includes(itemOf(field, 0).kind));
}

function uriOf({ name, scope }: Element): string | undefined {
  return uriIn(scope, prefixOf(name));
}
