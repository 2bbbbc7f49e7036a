import { parseJson } from '../../../core/src/internal.js';
import { isObject, type Entries } from '../../../core/src/values/inspect.js';
import { stringifySigned } from '../../../core/src/values/stringify.js';
import { cannotCarry, wellFormed, type Path } from '../shape/refusal.js';
import { fieldsOf, itemOf, type Shape } from '../shape/shape.js';

const OPENS_JSON = /^[[{"]/;
const JSON_LITERAL = /^(?:true|false|null|-?\d[\d.e+-]*)$/;

/** One value as the text of a cell, a form field or an element. What has parts is written as JSON. */
export function toText(value: unknown, shape: Shape, path: Path): string {
  if (typeof value === 'string') {
    if (!value && readsBlankAsText(shape) && !shape.nullable) return value;
    const isMistakable = mayBeJson(shape) && (value.trim() === '' || fromText(value, shape) !== value);
    return isMistakable ? JSON.stringify(value) : wellFormed(value, path);
  }
  if (shape.kind === 'string' || (typeof value === 'object' && !mayBeJson(shape))) {
    const advice = shape.hook ? 'Have its hook write text.' : 'If a DataMapper writes it, give that a schema.';
    throw cannotCarry(path, `This value is declared as text but was not written as text. ${advice}`);
  }
  return stringifySigned(value);
}

/** The reverse of `toText`. Scalars stay text, which the mapper then reads as their declared type. */
export function fromText(text: string, shape: Shape): unknown {
  if (!mayBeJson(shape)) return text;
  const isLiteral = shape.kind === 'any' && JSON_LITERAL.test(text);
  if (!isLiteral && !OPENS_JSON.test(text)) return text;
  if (shape.kind === 'list' && text[0] !== '[' && !shape.custom) return text;
  let data: unknown;
  try {
    data = parseJson(text, shape.plan, true);
  } catch {
    // Broken JSON must not pass for a list of one string, so the mapper is given what it will refuse.
    return shape.kind === 'list' && text[0] === '[' && shape.hook !== 'reads' ? {} : text;
  }
  // `1.50` is not how a number is written, so it is text and keeps its last digit.
  return typeof data === 'number' && stringifySigned(data) !== text ? text : data;
}

export function mayBeJson({ kind, custom }: Shape): boolean {
  return kind === 'any' || kind === 'list' || kind === 'object' || (!!custom && kind !== 'string' && kind !== 'bytes');
}

/**
 * Whether a blank cell, field or element stands for `''`. That is narrower than the types that can hold `''`: an `Object`
 * or a union spells it `""`.
 */
export function readsBlankAsText({ kind, hook, spellsBlank }: Shape): boolean {
  return !!spellsBlank || kind === 'string' || kind === 'bytes' || (kind === 'list' && hook === 'reads');
}

/** Whether the value of a list is one piece of text. A hook is given a lone text as it is, never as a list of one. */
export function isListAsText(value: unknown, list: Shape): boolean {
  if (!Array.isArray(value)) return !!list.hook;
  const [first] = value as unknown[];
  const hasParts = value.length > 1 || (fitsObject(first, itemOf(list, 0)) && Object.keys(first).length > 0);
  return list.hook === 'reads' && !hasParts;
}

/** Whether a value is an object with only the keys that its shape expects. A serializer may have written another. */
export function fitsObject(value: unknown, shape: Shape): value is Entries {
  if (shape.kind !== 'object' || !isObject(value)) return false;
  const fields = fieldsOf(shape, (key) => value[key]);
  return !!shape.rest || Object.keys(value).every((key) => fields.has(key));
}

/** For a form field or an attribute, where empty text is the only way to say `null`. */
export function toNullableText(value: unknown, shape: Shape, path: Path): string {
  if (value === null && shape.nullable) return '';
  const text = toText(value, shape, path);
  if (text || !shape.nullable) return text;
  throw cannotCarry(path, 'Empty text would read back as null here. Write null, or do not declare it nullable.');
}

export function fromNullableText(text: string, shape: Shape): unknown {
  if (text) return fromText(text, shape);
  return shape.nullable ? null : readsBlankAsText(shape) ? '' : undefined;
}
