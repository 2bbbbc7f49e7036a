import { malformed } from '../shape/refusal.js';
import { positionOf, type Attribute, type Element } from './element.js';

const ENVELOPE_1_1 = 'http://schemas.xmlsoap.org/soap/envelope/';
const ENVELOPE_1_2 = 'http://www.w3.org/2003/05/soap-envelope';
const ENCODING_1_2 = 'http://www.w3.org/2003/05/soap-encoding';

/** An element's claim to stand for another. */
export interface Link {
  /** The target's id. There is none if the target lies outside the document. */
  readonly id?: string;
  /** The attribute that makes the claim, if that could also be an ordinary one. */
  readonly attribute?: string;
}

/** Whether this is SOAP 1.2's `id` or `ref`, which is never data. */
export function isLink({ uri, local }: Attribute): boolean {
  return uri === ENCODING_1_2 && (local === 'id' || local === 'ref');
}

export function isEnvelope(uri: string): boolean {
  return uri === ENVELOPE_1_1 || uri === ENVELOPE_1_2;
}

/** The ids in a document, and what points to them: `href="#id"` in SOAP 1.1, and `ref="id"` in SOAP 1.2. */
export class Links {
  #envelope?: string;
  // Each row of a stream has its own, and few need any.
  #links?: Map<Element, Link>;
  #targets?: Map<string, Element>;
  #repeats?: Map<string, Element>;

  constructor(envelope?: string) {
    this.#envelope = envelope;
  }

  get isEmpty(): boolean {
    return !this.#links;
  }

  get isSoap(): boolean {
    return !!this.#envelope;
  }

  add(element: Element, namespace: string, attributes: readonly Attribute[] = []): void {
    if (isEnvelope(namespace)) this.#envelope ??= namespace;
    for (const attribute of attributes) {
      const { name, local, value } = attribute;
      if (name === 'id' || (local === 'id' && isLink(attribute))) {
        if (!this.#targets?.has(value)) (this.#targets ??= new Map()).set(value, element);
        else if (this.#targets.get(value) !== element) (this.#repeats ??= new Map()).set(value, element);
      } else {
        const link = this.#linkIn(attribute, attributes);
        if (link) (this.#links ??= new Map()).set(element, link);
      }
    }
  }

  linkOf(element: Element): Link | undefined {
    return this.#links?.get(element);
  }

  targetOf({ id }: Link): Element | undefined {
    if (id === undefined) return undefined;
    const repeat = this.#repeats?.get(id);
    if (!repeat) return this.#targets?.get(id);
    const message = 'A reference points to this id, which another element has too. Give each its own.';
    throw malformed(message, positionOf(repeat), 'duplicate_key');
  }

  #linkIn(attribute: Attribute, all: readonly Attribute[]): Link | undefined {
    const { name, value } = attribute;
    if (name !== 'href' && name !== 'ref' && !isLink(attribute)) return undefined;
    // SOAP 1.2 has no `#` before the id, but some servers write one.
    const id = value.replace(/^#/, '');
    if (isLink(attribute)) return { id };
    const hasOtherData = all.some((other) => other !== attribute && !other.uri && other.name !== 'id');
    if (hasOtherData) return undefined;
    if (name === 'ref') return this.#envelope === ENVELOPE_1_2 ? { id, attribute: name } : undefined;
    if (value.startsWith('#')) return { id, attribute: name };
    return this.isSoap && value.startsWith('cid:') ? { attribute: name } : undefined;
  }
}
