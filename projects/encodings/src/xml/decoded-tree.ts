import type { Decoded, Issue } from '../../../core/src/index.js';
import { ANY, type Shape } from '../shape/shape.js';
import { positionOf, type Element } from './element.js';
import type { Names } from './names.js';
import { partsOf } from './parts.js';

const SCALAR: Shape = { kind: 'word' };

/** The data in a tree, with no more of its reader than placing an issue takes, since a list holds one for each row. */
export class DecodedTree implements Decoded {
  constructor(
    readonly data: unknown,
    private readonly root: Element,
    private readonly followed: ReadonlyMap<Element, Element> | undefined,
    private readonly names: Names,
  ) {}

  /** Places an issue at the end of the start tag of the nearest element on its path. */
  locate(issue: Issue): Issue {
    const { path } = issue;
    let found = [this.root];
    for (const [index, key] of path.entries()) {
      const holder = this.#holderOf(found[0]);
      const next =
        typeof key === 'string'
          ? childrenUnder(key, holder, typeof path[index + 1] === 'number' ? ANY : SCALAR, this.names)
          : (typeof path[index - 1] === 'string' ? found : holder.children).slice(key, key + 1);
      if (!next.length) break;
      found = next;
    }
    return { ...issue, position: positionOf(this.#holderOf(found[0])) };
  }

  #holderOf(element: Element): Element {
    return this.followed?.get(element) ?? element;
  }
}

function childrenUnder(key: string, parent: Element, shape: Shape, names: Names): Element[] {
  const named = parent.children.filter(({ name }) => name === key);
  // An unknown key has the document's own prefix, which the options need not declare.
  if (names.matchesUris && (named.length || !names.canSpell(key))) return named;
  const part = partsOf(parent, new Map([[key, shape]]), names).get(key);
  return Array.isArray(part) ? part : [];
}
