// Each of many rows asks these of the same scopes, so no answer may take as long as there are declarations.
import { addTo } from '../../../../core/src/values/lists.js';
import { declarationOf, type Scope } from '../scope.js';

/** What one element's declarations come to. */
interface Summary {
  readonly size: number;
  readonly prefixesByUri: ReadonlyMap<string, readonly string[]>;
}

/** One of a namespace's prefixes is enough, unless inner elements have bound it anew. */
const MOST_SYNONYMS = 8;

const summaries = /* @__PURE__ */ new WeakMap<Scope['declared'], Summary>();

/** The scope that would hold if the declarations of `inner` were all made inside `outer`. */
export function within(outer: Scope, inner: Scope): Scope {
  return { declared: inner.declared, outer: inner.outer ? within(outer, inner.outer) : outer };
}

/** How many characters it takes to declare all of a scope. */
export function sizeOf({ declared, outer }: Scope): number {
  return summaryOf(declared).size + (outer ? sizeOf(outer) : 0);
}

export function prefixesIn({ declared, outer }: Scope): Set<string> {
  return new Set([...Object.keys(declared), ...(outer ? prefixesIn(outer) : [])]);
}

/** Prefixes that were bound to a URI, the innermost first. Some may since have been bound to another. */
export function prefixesFor(uri: string, { declared, outer }: Scope): string[] {
  const here = summaryOf(declared).prefixesByUri.get(uri)?.slice(0, MOST_SYNONYMS) ?? [];
  return outer ? here.concat(prefixesFor(uri, outer)) : here;
}

function summaryOf(declared: Scope['declared']): Summary {
  let summary = summaries.get(declared);
  if (!summary) {
    const prefixesByUri = new Map<string, string[]>();
    let size = 0;
    for (const [prefix, uri] of Object.entries(declared)) {
      addTo(prefixesByUri, uri, prefix);
      size += ` ${declarationOf(prefix)}=""`.length + uri.length;
    }
    summaries.set(declared, (summary = { size, prefixesByUri }));
  }
  return summary;
}
