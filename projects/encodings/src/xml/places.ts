// Most objects have just their own fields, under their very names and in the declared order. Those need no look-ups.
import type { Fields, Shape } from '../shape/shape.js';
import { hasText, type Element } from './element.js';
import { ATTRIBUTE, EMPTY, TEXT } from './syntax.js';

/** Where a field is expected. */
export interface Place {
  readonly key: string;
  readonly shape: Shape;
  /** The name of its attribute, unless it is an element. */
  readonly attribute: string | undefined;
}

const placesByFields = /* @__PURE__ */ new WeakMap<Fields, readonly Place[] | null>();

/** The places of an object's fields, if each part of its element is in one of them. */
export function placesIn(element: Element, fields: Fields): readonly Place[] | undefined {
  let places = placesByFields.get(fields);
  if (places === undefined) placesByFields.set(fields, (places = placesOf(fields)));
  if (!places || hasText(element)) return undefined;
  const { children, attributes, scope } = element;
  let [at, attributeCount] = [0, 0];
  for (const { key, attribute } of places) {
    if (attribute === undefined)
      while (at < children.length && children[at].name === key && children[at].scope === scope) at++;
    else if (attributes.has(attribute)) attributeCount++;
  }
  return at === children.length && attributeCount === attributes.size ? places : undefined;
}

function placesOf(fields: Fields): Place[] | null {
  if (fields.has(TEXT) || fields.has(ATTRIBUTE + EMPTY)) return null;
  return [...fields].map(([key, shape]) => ({
    key,
    shape,
    attribute: key[0] === ATTRIBUTE ? key.slice(1) : undefined,
  }));
}
