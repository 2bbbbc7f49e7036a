import { refuse } from '../../../core/src/errors/refuse.js';
import { at, failure } from '../failures.js';
import type { ISerializeIterable, ISerializeObject, ISerializer } from './data-model.js';

/** Stands before a back end for one value. It gives errors their path, and sees that just one value is written. */
export class CheckedSerializer<T> implements ISerializer<T> {
  readonly #results: T[] = [];

  constructor(private readonly backEnd: ISerializer<T>) {}

  /** What the back end gave, even if the function that drove it forgot to return that. */
  resultFor(name: string): T {
    const { length } = this.#results;
    if (length !== 1)
      refuse(`The Serialize function of ${name}`, `must write and end() one value, but wrote ${length}.`);
    return this.#results[0];
  }

  serializeAny(value: unknown): T {
    if (this.backEnd.serializeAny) return this.#keep(this.backEnd.serializeAny(value));
    throw failure('unsupported', `This back end cannot carry a ${typeof value}. Leave it out, or write a name for it.`);
  }

  serializeBoolean(value: boolean): T {
    return this.#keep(this.backEnd.serializeBoolean(value));
  }

  serializeNumber(value: number): T {
    return this.#keep(this.backEnd.serializeNumber(value));
  }

  serializeBigInt(value: bigint): T {
    return this.#keep(this.backEnd.serializeBigInt(value));
  }

  serializeString(value: string): T {
    return this.#keep(this.backEnd.serializeString(value));
  }

  serializeSymbol(value: symbol): T {
    return this.#keep(this.backEnd.serializeSymbol(value));
  }

  serializeNull(): T {
    return this.#keep(this.backEnd.serializeNull());
  }

  serializeObject(): ISerializeObject<T> {
    return this.#entries(this.backEnd.serializeObject());
  }

  serializeClass(name: string): ISerializeObject<T> {
    return this.#entries(this.backEnd.serializeClass(name));
  }

  serializeIterable(): ISerializeIterable<T> {
    const iterable = this.backEnd.serializeIterable();
    let index = 0;
    return {
      serializeElement: (value) => at(index++, () => iterable.serializeElement(value)),
      end: () => this.#keep(iterable.end()),
    };
  }

  #entries(object: ISerializeObject<T>): ISerializeObject<T> {
    return {
      serializeEntry: (key, value) => at(key, () => object.serializeEntry(key, value)),
      end: () => this.#keep(object.end()),
    };
  }

  #keep(result: T): T {
    this.#results.push(result);
    return result;
  }
}
