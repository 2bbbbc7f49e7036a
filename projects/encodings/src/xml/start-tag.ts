// The parser could resolve namespaces, but takes half as long again to do so, even in a document that has none.
import { put } from '../../../core/src/values/keys.js';
import type { Attribute } from './element.js';
import { isLink } from './links.js';
import type { Names } from './names.js';
import { declaredBy, uriIn, type Scope } from './scope.js';
import { ATTRIBUTE, localName, prefixOf, XML, XSI } from './syntax.js';

const XMLNS = 'http://www.w3.org/2000/xmlns/';

/** A start tag's attributes by name, as they were written. */
export type Written = Readonly<Record<string, string>>;

/** Ends the parsing, for a reason that does not quote the input. */
export type Fail = (reason: string) => never;

/** The namespaces that hold in an element. */
export function scopeOf(written: Written, outer: Scope, fail: Fail): Scope {
  let declared: Record<string, string> | undefined;
  for (const name in written) {
    const prefix = declaredBy(name);
    if (prefix === undefined) continue;
    const uri = written[name].trim();
    if (name === 'xmlns:' || prefix.includes(':')) fail('malformed name');
    if (prefix && !uri) fail('a prefix is bound to no namespace');
    if (prefix === 'xmlns' || uri === XMLNS || (prefix === 'xml') !== (uri === XML))
      fail('a reserved prefix or namespace is bound anew');
    put((declared ??= {}), prefix, uri);
  }
  return declared ? { declared, outer } : outer;
}

/** The namespace of a name that has a prefix. */
export function uriOfPrefixed(name: string, scope: Scope, fail: Fail): string {
  const colon = name.indexOf(':');
  if (!colon || colon === name.length - 1 || name.includes(':', colon + 1)) fail('malformed name');
  return uriIn(scope, name.slice(0, colon)) ?? fail('unbound namespace prefix');
}

export function attributesOf(written: Written, scope: Scope, fail: Fail): Attribute[] {
  const attributes: Attribute[] = [];
  /** The local names so far in each namespace. */
  let seen: Map<string, Set<string>> | undefined;
  for (const name in written) {
    if (declaredBy(name) !== undefined) continue;
    const uri = name.includes(':') ? uriOfPrefixed(name, scope, fail) : '';
    const local = uri ? localName(name) : name;
    if (uri) {
      const locals = seen?.get(uri) ?? new Set();
      if (locals.has(local)) fail('duplicate attribute');
      (seen ??= new Map()).set(uri, locals.add(local));
    }
    attributes.push({ name, uri, local, value: written[name] });
  }
  return attributes;
}

export function saysNil({ uri, local, value }: Attribute): boolean {
  return uri === XSI && local === 'nil' && (value === 'true' || value === '1');
}

/** The attributes that may fill a field, by the names under which the reader knows them. */
export function dataOf(attributes: readonly Attribute[], scope: Scope, names: Names): Map<string, string> {
  const data = new Map<string, string>();
  let type: Attribute | undefined;
  for (const attribute of attributes) {
    const { name, uri, local, value } = attribute;
    if (uri === XSI && local === 'type') type = attribute;
    else if (uri !== XSI && !isLink(attribute)) data.set(names.respelled(name, uri, ATTRIBUTE), value);
  }
  // It comes last, so that a plain `type` has the first claim to a field.
  if (type) data.set(names.respelled(type.name, XSI, ATTRIBUTE), typeNameOf(type.value, scope, names));
  return data;
}

/** The value of `xsi:type` is a name, whose prefix is the document's choice like any other. */
function typeNameOf(value: string, scope: Scope, names: Names): string {
  if (!names.matchesUris) return value;
  const name = value.trim();
  return name && names.respelled(name, uriIn(scope, prefixOf(name)) ?? '?');
}
