import { refuse } from '../../../core/src/errors/refuse.js';
import { own } from '../../../core/src/values/keys.js';
import type { Fields } from '../shape/shape.js';
import type { XmlOptions } from './options.js';
import { uriIn, type Scope } from './scope.js';
import { ATTRIBUTE, expandedName, localName, prefixOf, TEXT, XML, XSI } from './syntax.js';

/** What stands before a name in a wire key: nothing for an element, `@` for an attribute. */
export type Mark = '' | typeof ATTRIBUTE;

type Keys = Pick<Fields, 'has' | 'keys' | 'withheld'>;

/**
 * Says which of a document's names mean which of the program's. By default any prefix will do. With `matchNamespaces`,
 * the document's names are respelled with the program's prefixes as they are parsed, and must then be equal.
 */
export class Names {
  readonly matchesUris: boolean;
  readonly #uris: Readonly<Record<string, string>>;
  readonly #indexes = new WeakMap<Keys, Map<string, string[]>>();
  /** Of the keys outside a view, those whose prefix is known. The program need not declare the others. */
  readonly #matchable = new WeakMap<Keys, Keys>();

  constructor({ namespaces, matchNamespaces = false }: XmlOptions) {
    this.matchesUris = matchNamespaces;
    this.#uris = { '': '', xml: XML, xsi: XSI, ...namespaces };
  }

  /** The URI that the program means by a prefix. */
  uriOf(prefix: string): string | undefined {
    return own(this.#uris, prefix);
  }

  /** Whether the program has declared the prefix of a name or key. */
  canSpell(key: string): boolean {
    return this.uriOf(prefixOf(key.replace(ATTRIBUTE, ''))) !== undefined;
  }

  /** Whether a key is `xsi:type`, and its value a name that is matched like any other. */
  isTypeKey(key: string): boolean {
    return (
      this.matchesUris && key[0] === ATTRIBUTE && key.endsWith(':type') && this.uriOf(prefixOf(key.slice(1))) === XSI
    );
  }

  /** The name under which the reader knows what a document calls `name`. */
  respelled(name: string, uri: string, mark: Mark = ''): string {
    if (!this.matchesUris || (mark && !uri)) return name;
    const local = localName(name);
    if (!mark && this.#uris[''] === uri) return local;
    for (const prefix in this.#uris) if (prefix && this.#uris[prefix] === uri) return `${prefix}:${local}`;
    // The program has no prefix for this namespace, and may use the document's for another.
    return this.uriOf(prefixOf(name)) === undefined ? name : expandedName(uri, local);
  }

  /** Whether the reader's `name` is the one that the program spells `expected`. */
  is(name: string, expected: string): boolean {
    return this.#comparable(name) === this.#comparableOwn(expected, '');
  }

  /** The key that an element or attribute fills. Its `scope` decides between keys that differ only in their prefix. */
  keyOf(keys: Keys, name: string, mark: Mark = '', scope?: Scope): string | undefined {
    const key = mark ? mark + name : name;
    if (!this.matchesUris && keys.has(key)) return key;
    const found = this.keysOf(keys, name, mark);
    const withheld = found.length && !this.matchesUris ? this.withheldKeyOf(keys, name, mark) : undefined;
    const guess = withheld === undefined ? found[0] : undefined;
    if (!scope || keys.withheld?.has(key) || (found.length < 2 && withheld === undefined)) return guess;
    const uri = uriIn(scope, prefixOf(name));
    return found.find((other) => this.uriOf(prefixOf(other.slice(mark.length))) === uri) ?? guess;
  }

  /** The key of a field outside the view that an element or attribute could fill. */
  withheldKeyOf({ withheld }: Keys, name: string, mark: Mark = ''): string | undefined {
    if (!withheld) return undefined;
    let matchable = this.#matchable.get(withheld);
    if (!matchable) {
      matchable = new Set([...withheld].filter((key) => !this.matchesUris || this.canSpell(key)));
      this.#matchable.set(withheld, matchable);
    }
    return this.keysOf(matchable, name, mark)[0];
  }

  /** Every key that an element or attribute could fill. */
  keysOf(keys: Keys, name: string, mark: Mark): readonly string[] {
    return this.#indexOf(keys).get(mark + this.#comparable(name)) ?? [];
  }

  /** Refuses a key that could never be matched, whether or not the document has it. */
  check(keys: Keys): void {
    if (this.matchesUris) this.#indexOf(keys);
  }

  #indexOf(keys: Keys): Map<string, string[]> {
    let index = this.#indexes.get(keys);
    if (index) return index;
    index = new Map();
    for (const key of keys.keys()) {
      if (key === TEXT) continue;
      const mark = key.startsWith(ATTRIBUTE) ? ATTRIBUTE : '';
      const comparable = mark + this.#comparableOwn(key.slice(mark.length), mark);
      index.set(comparable, [...(index.get(comparable) ?? []), key]);
    }
    this.#indexes.set(keys, index);
    return index;
  }

  #comparable(name: string): string {
    return this.matchesUris ? name : localName(name);
  }

  #comparableOwn(name: string, mark: Mark): string {
    const prefix = prefixOf(name);
    if (!this.matchesUris || !prefix) return localName(name);
    const uri = this.uriOf(prefix);
    if (uri === undefined)
      refuse('xml()', `cannot match '${name}'. Add the prefix ${prefix} to the namespaces option.`);
    return this.respelled(name, uri, mark);
  }
}
