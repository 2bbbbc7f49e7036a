import type { Type } from '../../../core/src/index.js';
import { refuse } from '../../../core/src/errors/refuse.js';
import { at, failure } from '../failures.js';
import type { IDeserializer, IIterableAccess, IObjectAccess } from './data-model.js';

/** Reads a value inside another. */
export type ReadNested = (deserializer: IDeserializer, type?: Type) => unknown;

export function accessElements(elements: Iterable<IDeserializer>, read: ReadNested): IIterableAccess {
  const iterator = elements[Symbol.iterator]();
  let next: IteratorResult<IDeserializer, unknown> | undefined;
  let index = 0;
  const peek = (): IteratorResult<IDeserializer, unknown> => (next ??= iterator.next());
  const hasNext = (): boolean => !peek().done;

  const nextElement = (type?: Type): never =>
    at(index++, () => {
      const element = peek();
      if (element.done) throw failure('missing', 'This element is required.');
      next = undefined;
      return read(element.value, type) as never;
    });

  return {
    hasNext,
    nextElement,
    *[Symbol.iterator]() {
      while (hasNext()) yield nextElement();
    },
  };
}

export function accessEntries(entries: Iterable<readonly [string, IDeserializer]>, read: ReadNested): IObjectAccess {
  const iterator = entries[Symbol.iterator]();
  let entry: readonly [string, IDeserializer] | undefined;

  const nextKey = (): string | undefined => {
    const next = iterator.next();
    entry = next.done ? undefined : next.value;
    return entry?.[0];
  };

  const nextValue = (type?: Type): never => {
    if (!entry) refuse('nextValue()', 'has no entry to read. Call nextKey() before it, each time.');
    const [key, deserializer] = entry;
    entry = undefined;
    return at(key, () => read(deserializer, type) as never);
  };

  return {
    nextKey,
    nextValue,
    *[Symbol.iterator]() {
      for (let key = nextKey(); key !== undefined; key = nextKey()) yield [key, nextValue()];
    },
  };
}
