import { own } from '../../../core/src/values/keys.js';
import { XML } from './syntax.js';

/** The namespaces that hold at one place in a document. An element that declares none shares its parent's. */
export interface Scope {
  /** URIs by prefix. The prefix `''` is the default namespace, and the URI `''` is none. */
  readonly declared: Readonly<Record<string, string>>;
  readonly outer?: Scope;
}

export const OUTERMOST: Scope = { declared: { '': '', xml: XML } };

export function uriIn(scope: Scope, prefix: string): string | undefined {
  return own(scope.declared, prefix) ?? (scope.outer && uriIn(scope.outer, prefix));
}

/** The prefix that an attribute declares, if it is a declaration. */
export function declaredBy(attribute: string): string | undefined {
  return attribute === 'xmlns' || attribute.startsWith('xmlns:') ? attribute.slice('xmlns:'.length) : undefined;
}

export function declarationOf(prefix: string): string {
  return prefix ? `xmlns:${prefix}` : 'xmlns';
}
