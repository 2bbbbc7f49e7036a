import { isObject, type Entries } from '../../../core/src/values/inspect.js';
import { own } from '../../../core/src/values/keys.js';
import { ANY, fieldsOf, type Fields, type Shape } from '../shape/shape.js';
import { fitsObject, fromText, mayBeJson } from '../text/value-text.js';
import type { Names } from './names.js';
import { ATTRIBUTE, EMPTY, isName, localName, prefixOf, TEXT, XSI } from './syntax.js';

// Where no model names the keys, a value is written as XML if that reads back equal, and otherwise as JSON text.

/** Whether this place takes any JSON value. */
export function isOpen(shape: Shape): boolean {
  return shape === ANY || shape.plan?.kind === 'dynamic';
}

export function hasElementForm(value: unknown, shape: Shape, names: Names): value is Entries {
  if (shape.kind === 'any' ? !isObject(value) || !Object.keys(value).length : !fitsObject(value, shape)) return false;
  const object = value as Entries;
  const fields = fieldsOf(shape, (tag) => object[tag]);
  const other = shape.rest ?? ANY;
  return Object.keys(object).every((key) => {
    if (fields.has(key)) return true;
    if (key === TEXT) return fitsText(object, other);
    if (key.startsWith(ATTRIBUTE)) return fitsAttribute(key.slice(1), object, other, fields, names);
    return isWritable(key, names) && !names.keyOf(fields, key);
  });
}

/** Whether an array is one element repeated. A single element would read back as its item. */
export function hasRepeatedForm(value: unknown, names: Names): value is unknown[] {
  const isElement = (item: unknown): boolean => {
    if (typeof item === 'string') return fromText(item, ANY) === item;
    return typeof item !== 'object' || item === null || hasElementForm(item, ANY, names);
  };
  return Array.isArray(value) && value.length > 1 && value.every(isElement);
}

/** Text that stands alone reads back as a scalar, and blank text as indentation. */
function fitsText(object: Entries, shape: Shape): boolean {
  const text = object[TEXT];
  const isBeside = ([key, item]: [string, unknown]): boolean => key !== TEXT && isWritten(item);
  return isScalar(text, shape) && !!String(text).trim() && Object.entries(object).some(isBeside);
}

function fitsAttribute(name: string, object: Entries, shape: Shape, fields: Fields, names: Names): boolean {
  const isXsi = prefixOf(name) === 'xsi' || (!!prefixOf(name) && names.uriOf(prefixOf(name)) === XSI);
  if (isXsi ? localName(name) !== 'type' : name === EMPTY) return false;
  if (name !== 'xsi:type' && !isWritable(name, names)) return false;
  const wouldFillField = names.keyOf(fields, name, ATTRIBUTE) || (fields.has(name) && !isWritten(own(object, name)));
  if (wouldFillField) return false;
  const value = object[ATTRIBUTE + name];
  if (value === null) return !!shape.nullable;
  return isScalar(value, shape) && (value !== '' || !shape.nullable || mayBeJson(shape));
}

function isWritable(name: string, names: Names): boolean {
  if (!isName(name) || name === 'xmlns') return false;
  const prefix = prefixOf(name);
  return !prefix || (prefix !== 'xsi' && !!names.uriOf(prefix));
}

function isScalar(value: unknown, { kind }: Shape): boolean {
  return typeof value !== 'object' && kind !== 'list' && kind !== 'object';
}

/** An empty list may be written as nothing. */
function isWritten(value: unknown): boolean {
  return Array.isArray(value) ? value.length > 0 : value !== undefined;
}
