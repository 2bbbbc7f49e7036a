import { put } from '../../../../core/src/values/keys.js';
import { declarationOf, uriIn, type Scope } from '../scope.js';
import { attribute, localName, prefixOf } from '../syntax.js';
import type { Frame, Named } from './layout.js';

/** The namespaces at one place in what is being written. */
export interface Bindings {
  readonly scope: Scope;
  /** A scope of the document that was read, all of whose prefixes are known to mean the same here. */
  readonly kept?: Scope;
}

/** Gathers the namespace declarations that a start tag needs where it is now written. */
export class OpenTag {
  readonly #declared: Record<string, string> = {};
  readonly #scope: Scope;

  constructor(
    private readonly outer: Bindings,
    private readonly frame?: Frame,
  ) {
    this.#scope = { declared: this.#declared, outer: outer.scope };
    if (!frame) return;
    if (frame.scope !== frame.outer) for (const entry of Object.entries(frame.scope.declared)) this.declare(...entry);
    if (frame.outer === outer.kept) return;
    // Kept text and attributes may use any prefix that was in scope, so an element that has moved brings them all.
    for (const prefix of prefixesIn(frame.outer)) {
      const uri = uriIn(frame.scope, prefix)!;
      if (uriIn(this.#scope, prefix) !== uri) this.declare(prefix, uri);
    }
  }

  get bindings(): Bindings {
    const declaresNothing = !Object.keys(this.#declared).length;
    const kept = this.frame?.scope ?? (declaresNothing ? this.outer.kept : undefined);
    return { scope: declaresNothing ? this.outer.scope : this.#scope, kept };
  }

  get declarations(): string {
    return Object.entries(this.#declared).reduce(
      (all, [prefix, uri]) => all + attribute(declarationOf(prefix), uri, []),
      '',
    );
  }

  declare(prefix: string, uri: string): void {
    put(this.#declared, prefix, uri);
  }

  uriOf(prefix: string): string | undefined {
    return uriIn(this.#scope, prefix);
  }

  /** How to write a name here: as it is if that means the same, else with a prefix that is bound, or that this binds. */
  spell({ name, uri }: Named, role: 'element' | 'attribute' | 'value'): string {
    const wanted = prefixOf(name);
    if ((role === 'attribute' && !uri) || this.uriOf(wanted) === uri) return name;
    const fits = (prefix: string): boolean => (!!prefix || role !== 'attribute') && this.uriOf(prefix) === uri;
    const prefix = [...prefixesIn(this.#scope)].find(fits) ?? this.#bind(wanted, uri, role === 'element');
    return prefix ? `${prefix}:${localName(name)}` : localName(name);
  }

  #bind(wanted: string, uri: string, isElement: boolean): string {
    // The default namespace is that of what was kept, so only a new element can change it.
    const maySetDefault = isElement && !this.frame;
    if (!uri && !maySetDefault) return '';
    let prefix = wanted;
    for (let count = 1; prefix ? this.uriOf(prefix) !== undefined : !maySetDefault; count++) prefix = `ns${count}`;
    this.declare(prefix, uri);
    return prefix;
  }
}

function prefixesIn({ declared, outer }: Scope): Set<string> {
  return new Set([...Object.keys(declared), ...(outer ? prefixesIn(outer) : [])]);
}
