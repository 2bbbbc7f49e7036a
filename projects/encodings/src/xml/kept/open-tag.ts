import { own, put } from '../../../../core/src/values/keys.js';
import { declarationOf, uriIn, type Scope } from '../scope.js';
import { attribute, localName, prefixOf } from '../syntax.js';
import type { Frame, Named } from './layout.js';
import { prefixesFor, prefixesIn, sizeOf, within } from './scopes.js';

/** The most characters of declarations that an element brings along without regard to whether it uses them. */
export const FEW_DECLARATIONS = 512;

/** Whatever could be a prefix, in a name or in a value such as `xsi:type="t:Item"` or `mc:Ignorable="w14 w15"`. */
const WORDS = /[\w.\xb7-\uffff-]+/g;

/** The namespaces at one place in what is being written. */
export interface Bindings {
  readonly scope: Scope;
  /** A scope of the document that was read, all of whose prefixes are known to mean the same here. */
  readonly kept?: Scope;
}

/** Gathers the namespace declarations that a start tag needs where it is now written. */
export class OpenTag {
  /** The declarations that the element had when it was read. */
  readonly #own: Scope['declared'];
  /** The namespaces that held around it then, if it has moved since. */
  readonly #former?: Scope;
  /** The declarations for what is new in it. */
  readonly #added: Record<string, string> = {};
  readonly #around: Scope;

  constructor(
    private readonly outer: Bindings,
    private readonly frame?: Frame,
  ) {
    const declares = !!frame && frame.scope !== frame.outer;
    this.#own = declares ? frame.scope.declared : {};
    if (frame && frame.outer !== outer.kept) this.#former = frame.outer;
    const around = this.#former ? within(outer.scope, this.#former) : outer.scope;
    this.#around = declares ? { declared: this.#own, outer: around } : around;
  }

  get bindings(): Bindings {
    const addsNothing = !Object.keys(this.#added).length;
    const kept = this.frame?.scope ?? (addsNothing ? this.outer.kept : undefined);
    return { scope: addsNothing ? this.#around : { declared: this.#added, outer: this.#around }, kept };
  }

  get ownDeclarations(): string {
    return written(Object.entries(this.#own));
  }

  /** What else the element must declare here, given all its other XML. */
  declarationsFor(xml: string): string {
    return written([...this.#brought(xml), ...Object.entries(this.#added)]);
  }

  declare(prefix: string, uri: string): void {
    put(this.#added, prefix, uri);
  }

  uriOf(prefix: string): string | undefined {
    return own(this.#added, prefix) ?? uriIn(this.#around, prefix);
  }

  /** How to write a name here: as it is if that means the same, else with a prefix that is bound, or that this binds. */
  spell({ name, uri }: Named, role: 'element' | 'attribute' | 'value'): string {
    const wanted = prefixOf(name);
    if ((role === 'attribute' && !uri) || this.uriOf(wanted) === uri) return name;
    const prefix = this.#boundTo(uri, role !== 'attribute') ?? this.#bind(wanted, uri, role === 'element');
    return prefix ? `${prefix}:${localName(name)}` : localName(name);
  }

  /** Kept text and attributes may use any prefix that was in scope. Of many, only those that it mentions come along. */
  #brought(xml: string): [prefix: string, uri: string][] {
    const former = this.#former;
    if (!former) return [];
    const prefixes = sizeOf(former) <= FEW_DECLARATIONS ? prefixesIn(former) : new Set(xml.match(WORDS)).add('');
    return [...prefixes].flatMap((prefix) => {
      const uri = Object.hasOwn(this.#own, prefix) ? undefined : uriIn(former, prefix);
      return uri === undefined || uri === uriIn(this.outer.scope, prefix) ? [] : [[prefix, uri]];
    });
  }

  #boundTo(uri: string, mayBeDefault: boolean): string | undefined {
    const added = Object.keys(this.#added);
    return [...added, ...prefixesFor(uri, this.#around)].find(
      (prefix) => (!!prefix || mayBeDefault) && this.uriOf(prefix) === uri,
    );
  }

  #bind(wanted: string, uri: string, isElement: boolean): string {
    // The default namespace is that of what was kept, so only a new element can change it.
    const maySetDefault = isElement && !this.frame;
    if (!uri && !maySetDefault) return '';
    let prefix = wanted;
    // A document may have taken thousands of numbers in a row, but not thousands of lengths.
    for (let count = 1; prefix ? this.uriOf(prefix) !== undefined : !maySetDefault; count++)
      prefix = count < 100 ? `ns${count}` : `${prefix}0`;
    this.declare(prefix, uri);
    return prefix;
  }
}

function written(declarations: readonly [prefix: string, uri: string][]): string {
  return declarations.reduce((all, [prefix, uri]) => all + attribute(declarationOf(prefix), uri, []), '');
}
