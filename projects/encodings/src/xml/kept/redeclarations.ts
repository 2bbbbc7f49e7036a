import { errorOf } from '../../../../core/src/errors/errors.js';
import type { Path } from '../../shape/refusal.js';
import { FEW_DECLARATIONS } from './open-tag.js';

/** How many characters of declarations each other character of an element makes up for. */
const RATIO = 16;

/** Keeps a document in proportion where each of many small elements has to declare one very long URI again. */
export class Redeclarations {
  #spare = 1_000_000;

  add(declarations: string, otherXml: string, path: Path): void {
    if (declarations.length <= FEW_DECLARATIONS) return;
    this.#spare += RATIO * otherXml.length - declarations.length;
    if (this.#spare >= 0) return;
    const message =
      'The namespaces that these elements bring from their old place far outweigh them. Declare those in the namespaces option, or write copies.';
    throw errorOf([{ code: 'too_big', path, message }]);
  }
}
