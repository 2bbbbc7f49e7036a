import { malformed, tooDeep } from '../shape/refusal.js';
import { fieldsOf, type Shape } from '../shape/shape.js';
import { mayBeDeclared } from '../shape/unknown-keys.js';
import { hasContent, positionOf, type Element } from './element.js';
import type { Links } from './links.js';
import type { Repetition } from './repetition.js';
import { ATTRIBUTE, localName } from './syntax.js';

/** What a target's prefixed attributes say of the encoding, rather than of the value. */
const BOOKKEEPING = /* @__PURE__ */ new Set(['root', 'encodingStyle']);

/** Reads the element that a SOAP reference points to in place of the reference. */
export class References {
  /** The targets that are being read. */
  #open?: Set<Element>;
  #followed?: Map<Element, Element>;

  constructor(
    private readonly links: Links,
    private readonly repetition: Repetition,
    private readonly maxDepth: number,
  ) {}

  /** Calls `read` with the element that holds the value, which is usually the one given. */
  follow<T>(element: Element, shape: Shape, read: (holder: Element) => T): T {
    const target = this.#targetOf(element, shape);
    if (!target) return read(element);
    this.#open ??= new Set();
    if (this.#open.has(target)) {
      const message = 'This reference points to an element that holds it. Leave the field that leads back undeclared.';
      throw malformed(message, positionOf(element), 'cycle');
    }
    if (this.#open.size >= this.maxDepth) throw tooDeep(this.maxDepth, positionOf(element));
    this.repetition.add(target, element);
    (this.#followed ??= new Map()).set(element, target);
    this.#open.add(target);
    const value = this.follow(target, shape, (holder) => read(withoutBookkeeping(holder, shape)));
    this.#open.delete(target);
    return value;
  }

  /** The element that was read in place of each reference, if there was any. */
  get followed(): ReadonlyMap<Element, Element> | undefined {
    return this.#followed;
  }

  #targetOf(element: Element, shape: Shape): Element | undefined {
    const link = this.links.linkOf(element);
    if (!link || hasContent(element) || element.isNil) return undefined;
    if (link.attribute) {
      if (declares(shape, ATTRIBUTE + link.attribute)) return undefined;
      if (takesAttribute(shape, link.attribute)) return this.links.isSoap ? this.links.targetOf(link) : undefined;
    }
    const target = this.links.targetOf(link);
    // Without its namespace, a `ref` is a reference only if it has a target.
    if (target || link.attribute === 'ref') return target;
    const message = `This reference points to no element of the document. If it is data, declare a field named '@href'.`;
    throw malformed(message, positionOf(element), 'invalid_value');
  }
}

/** Whether the attribute would be read as data, so that nothing is lost if it is not followed. */
function takesAttribute(shape: Shape, attribute: string): boolean {
  if (shape.kind === 'list') return false;
  const isReadByUser = shape.hook === 'reads' || shape.plan?.kind === 'mapper' || shape.plan?.kind === 'foreign';
  return shape.kind === 'any' || !!shape.rest || isReadByUser || declares(shape, attribute);
}

function declares(shape: Shape, key: string): boolean {
  return fieldsOf(shape, () => undefined).has(key) || mayBeDeclared(shape, key);
}

/** An attribute fills a field that has no element, so a target's `id` would pass for that of the model. */
function withoutBookkeeping(target: Element, shape: Shape): Element {
  const isData = ([name]: [string, string]): boolean =>
    name === 'id' ? declares(shape, '@id') : !(name.includes(':') && BOOKKEEPING.has(localName(name)));
  return { ...target, attributes: new Map([...target.attributes].filter(isData)) };
}
