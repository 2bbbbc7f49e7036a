import { malformed } from '../shape/refusal.js';
import { fieldsOf, itemOf, type Shape } from '../shape/shape.js';
import { hasText, positionOf, type Element } from './element.js';
import type { Names } from './names.js';
import type { XmlOptions } from './options.js';
import { partsOf } from './parts.js';
import { localName, TEXT } from './syntax.js';

/** Whether one empty element under this field's name is taken for the wrapper of no items, rather than for an item. */
export function mayBeEmptyWrapper(list: Shape): boolean {
  const item = itemOf(list, 0);
  return !list.isWrapped && item.kind === 'object' && !fieldsOf(item, () => undefined).has(TEXT);
}

/** Whether a lone element under a list's name is a wrapper, which must not pass for one item with none of its fields. */
export function wrapsItems(element: Element, list: Shape, names: Names): boolean {
  const { kind, fields, rest, plan } = itemOf(list, 0);
  const hasParts = element.children.length || (element.attributes.size && !element.isNil && mayBeEmptyWrapper(list));
  if (!hasParts || rest || plan?.kind === 'tagged' || kind === 'list' || kind === 'any') return false;
  if (kind === 'string' && hasText(element)) return false;
  const known = fields?.();
  return !known || ![...partsOf(element, known, names).keys()].some((key) => known.has(key));
}

/** The items of an element that is a list. Some other document, such as an error, must not pass for an empty one. */
export function itemsIn(
  element: Element,
  list: Shape,
  { root, item }: XmlOptions,
  names: Names,
  isStrict: boolean,
): readonly Element[] {
  const { attributes } = element;
  const children = item ? element.children : withoutMultiRefs(element.children);
  const isItem = ({ name }: Element): boolean => !item || names.is(name, item);
  const items = item ? children.filter(isItem) : children;
  // Under the expected root, a note such as a total may stand beside no items.
  const isNote = (child: Element): boolean =>
    !!root && itemOf(list, 0).kind === 'object' && !child.children.length && !child.attributes.size;
  const stray = children.find((child) => !isItem(child) && (isStrict || (!items.length && !isNote(child))));
  if (stray)
    throw malformed(`Expected the element ${item}.`, positionOf(stray), isStrict ? 'unknown_key' : 'invalid_value');
  if (!root && !items.length && [...attributes.keys()].some((name) => !name.endsWith(':type'))) {
    const message = 'Expected a list, but got only attributes. If this is an empty list, name it in the root option.';
    throw malformed(message, positionOf(element), 'invalid_type');
  }
  return items;
}

/** SOAP puts what the items point to beside them, where it would be read a second time. */
function withoutMultiRefs(children: readonly Element[]): readonly Element[] {
  if (!children.some(({ attributes }) => attributes.has('href'))) return children;
  return children.filter(({ name, attributes }) => localName(name) !== 'multiRef' || !attributes.has('id'));
}
