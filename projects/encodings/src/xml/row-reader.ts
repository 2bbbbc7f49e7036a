import { SerializationError, type Decoded } from '../../../core/src/index.js';
import { malformed } from '../shape/refusal.js';
import type { Shape } from '../shape/shape.js';
import { rowTooLong, type RowReader } from '../text/rows.js';
import { positionOf, type Element } from './element.js';
import { ElementReader } from './read.js';
import { TreeBuilder, type Tree, type TreeOptions } from './tree-builder.js';

export interface RowOptions extends TreeOptions {
  /** The names from the root down to a row. */
  readonly path: readonly string[];
  readonly maxRowLength: number;
  /** Whether an element beside the rows is an issue. */
  readonly isStrict: boolean;
}

/** Reads the elements at one path, and holds no more of the document than one of them. */
export class ElementRowReader implements RowReader {
  readonly #builder: TreeBuilder;
  /** How many of the open elements are on the path. */
  #matched = 0;
  /** The deepest element that was found on the path. */
  #deepest?: { element: Element; depth: number };
  /** The last element beside the rows, and the first such that had parts, as a row of another name would. */
  #beside?: Element;
  #lookalike?: Element;

  constructor(
    private readonly options: RowOptions,
    private readonly row: Shape,
  ) {
    this.#builder = new TreeBuilder(options, (element, depth) => this.#isRow(element, depth));
  }

  *read(text: string, isLast: boolean): Generator<Decoded> {
    const builder = this.#builder;
    const { maxRowLength } = this.options;
    let failure: SerializationError | undefined;
    try {
      builder.write(text, isLast);
    } catch (error) {
      if (!(error instanceof SerializationError)) throw error;
      // The rows before a fault are given, wherever the chunk began.
      failure = error;
    }
    for (const tree of builder.trees.splice(0)) {
      if (tree.to - tree.from > maxRowLength) throw rowTooLong(maxRowLength, tree.root.line);
      yield this.#decoded(tree);
    }
    if (failure) throw failure;
    if (builder.held > maxRowLength) throw rowTooLong(maxRowLength, builder.line);
    if (isLast) this.#checkFound();
  }

  #decoded(tree: Tree): Decoded {
    try {
      return new ElementReader(tree, this.options).read(this.row);
    } catch (error) {
      if (!(error instanceof SerializationError)) throw error;
      return { data: undefined, issues: error.issues };
    }
  }

  #isRow(element: Element, depth: number): boolean {
    const { path, names } = this.options;
    const last = path.length - 1;
    if (depth > this.#matched) {
      if (depth === path.length && this.#matched === last) this.#lookalike ??= this.#beside;
      return false;
    }
    const isOnPath = element.name === path[depth] || names.is(element.name, path[depth]);
    this.#matched = isOnPath && depth < last ? depth + 1 : depth;
    if (isOnPath && depth > (this.#deepest?.depth ?? -1)) this.#deepest = { element, depth };
    if (isOnPath) return depth === last;
    if (!depth) throw malformed(`Expected the root element ${path[0]}.`, positionOf(element), 'invalid_value');
    if (depth === last) this.#passOver(element);
    return false;
  }

  #passOver(element: Element): void {
    const { path, isStrict } = this.options;
    if (isStrict) throw malformed(`Expected the element ${path.at(-1)}.`, positionOf(element), 'unknown_key');
    this.#beside = element;
    if (element.attributes.size || this.row.kind !== 'object') this.#lookalike ??= element;
  }

  /** Some other document, such as an error, must not pass for one with no rows. */
  #checkFound(): void {
    const { path } = this.options;
    const { element, depth } = this.#deepest!;
    const isEmptyList = depth === path.length - 2 && !this.#lookalike;
    if (depth === path.length - 1 || isEmptyList) return;
    const message = `Expected the element ${path[depth + 1]} in ${path[depth]}. If the rows lie elsewhere, correct the rows option.`;
    throw malformed(message, positionOf(this.#lookalike ?? element), 'invalid_value');
  }
}
