import type { Issue } from '../../../core/src/index.js';
import type { Element } from './element.js';
import type { References } from './references.js';
import { localName } from './syntax.js';

/** Places an issue at the end of the start tag of the nearest element on its path. */
export function locate(issue: Issue, root: Element, references: References): Issue {
  let found = [root];
  for (const [index, key] of issue.path.entries()) {
    const { children } = references.holderOf(found[0]);
    const next =
      typeof key === 'string'
        ? children.filter(({ name }) => localName(name) === localName(key))
        : (typeof issue.path[index - 1] === 'string' ? found : children).slice(key, key + 1);
    if (!next.length) break;
    found = next;
  }
  return { ...issue, position: references.holderOf(found[0]).position };
}
