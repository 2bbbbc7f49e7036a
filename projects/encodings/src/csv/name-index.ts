/**
 * Finds the columns whose dotted names lie inside an object. The names are sorted, since an index of every prefix
 * would be many times the size of the header.
 */
export class NameIndex {
  readonly #columns: number[];

  constructor(private readonly names: readonly string[]) {
    this.#columns = [...names.keys()]
      .filter((column) => names[column].includes('.'))
      .sort((a, b) => Number(names[a] > names[b]) - Number(names[a] < names[b]));
  }

  hasInside(outer: string): boolean {
    const [start, end] = this.#rangeOf(outer);
    return start < end;
  }

  /** In the order of the header. */
  columnsInside(outer: string): number[] {
    return this.#columns.slice(...this.#rangeOf(outer)).sort((a, b) => a - b);
  }

  /** A slash is the character after a dot. */
  #rangeOf(outer: string): [start: number, end: number] {
    return [this.#countBefore(`${outer}.`), this.#countBefore(`${outer}/`)];
  }

  #countBefore(name: string): number {
    let [low, high] = [0, this.#columns.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.names[this.#columns[middle]] < name) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
