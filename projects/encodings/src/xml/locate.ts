import type { Issue } from '../../../core/src/index.js';
import { ANY, type Shape } from '../shape/shape.js';
import { positionOf, type Element } from './element.js';
import type { Names } from './names.js';
import { partsOf } from './parts.js';
import type { References } from './references.js';

const SCALAR: Shape = { kind: 'word' };

/** Places an issue at the end of the start tag of the nearest element on its path. */
export function locate(issue: Issue, root: Element, references: References, names: Names): Issue {
  const { path } = issue;
  let found = [root];
  for (const [index, key] of path.entries()) {
    const holder = references.holderOf(found[0]);
    const next =
      typeof key === 'string'
        ? childrenUnder(key, holder, typeof path[index + 1] === 'number' ? ANY : SCALAR, names)
        : (typeof path[index - 1] === 'string' ? found : holder.children).slice(key, key + 1);
    if (!next.length) break;
    found = next;
  }
  return { ...issue, position: positionOf(references.holderOf(found[0])) };
}

function childrenUnder(key: string, parent: Element, shape: Shape, names: Names): Element[] {
  const named = parent.children.filter(({ name }) => name === key);
  // An unknown key has the document's own prefix, which the options need not declare.
  if (names.matchesUris && (named.length || !names.canSpell(key))) return named;
  const part = partsOf(parent, new Map([[key, shape]]), names).get(key);
  return Array.isArray(part) ? part : [];
}
