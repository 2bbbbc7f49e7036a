import { malformed } from '../shape/refusal.js';
import { positionOf, type Element } from './element.js';

/** Any document may repeat this many nodes, and a larger one `TIMES_ITS_SIZE` more. */
const ALLOWANCE = 100_000;
const TIMES_ITS_SIZE = 4;
const CHARACTERS_IN_A_NODE = 32;

/** Limits what is read more than once, so that a small document cannot stand for a huge value. */
export class Repetition {
  #remaining?: number;

  constructor(private readonly root: Element) {}

  add(repeated: Element, cause: Element): void {
    this.#remaining ??= ALLOWANCE + TIMES_ITS_SIZE * sizeOf(this.root);
    this.#remaining -= sizeOf(repeated);
    if (this.#remaining >= 0) return;
    const message = 'References or nested markup repeat too much of this document. Write the values out in full.';
    throw malformed(message, positionOf(cause), 'too_big');
  }
}

function sizeOf({ attributes, children, text }: Element): number {
  let size = 1 + text.length / CHARACTERS_IN_A_NODE;
  for (const value of attributes.values()) size += 1 + value.length / CHARACTERS_IN_A_NODE;
  for (const child of children) size += sizeOf(child);
  return size;
}
