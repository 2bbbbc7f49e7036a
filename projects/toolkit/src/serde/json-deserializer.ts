import type { SerializationError } from '../../../core/src/index.js';
import { describe, isPlain } from '../../../core/src/values/inspect.js';
import { numberFrom } from '../../../core/src/values/text.js';
import { failure } from '../failures.js';
import { accessElements, accessEntries, type ReadNested } from './access.js';
import type { IDeserializer, IVisitor } from './data-model.js';
import { withDefaults } from './visitor.js';

/** Reads the data model from parsed JSON, where an integer beyond 2^53 is a bigint. */
export class JsonDeserializer implements IDeserializer {
  constructor(
    private readonly data: unknown,
    private readonly read: ReadNested,
  ) {}

  deserializeAny<T>(visitor: Partial<IVisitor<T>>): T {
    const { data } = this;
    if (data === null) return this.deserializeNull(visitor);
    if (typeof data === 'boolean') return this.deserializeBoolean(visitor);
    if (typeof data === 'number') return this.deserializeNumber(visitor);
    if (typeof data === 'bigint') return this.deserializeBigInt(visitor);
    if (typeof data === 'string') return this.deserializeString(visitor);
    if (Array.isArray(data)) return this.deserializeIterable(visitor);
    if (isPlain(data)) return this.deserializeObject(visitor);
    throw this.#mismatch('a JSON value');
  }

  deserializeBoolean<T>(visitor: Partial<IVisitor<T>>): T {
    if (typeof this.data !== 'boolean') throw this.#mismatch('a boolean');
    return withDefaults(visitor).visitBoolean(this.data);
  }

  deserializeNumber<T>(visitor: Partial<IVisitor<T>>): T {
    const { data } = this;
    if (typeof data !== 'number' && typeof data !== 'bigint') throw this.#mismatch('a number');
    const number = typeof data === 'number' ? data : numberFrom(String(data));
    if (number === undefined || !Number.isFinite(number)) {
      throw failure('imprecise', 'This is too large for a number to hold exactly.');
    }
    return withDefaults(visitor).visitNumber(number);
  }

  deserializeBigInt<T>(visitor: Partial<IVisitor<T>>): T {
    const { data } = this;
    const isDigits = typeof data === 'string' && /^-?\d{1,1000}$/.test(data);
    if (!isDigits && typeof data !== 'bigint' && !Number.isSafeInteger(data)) {
      throw this.#mismatch('an integer of at most 1,000 digits');
    }
    return withDefaults(visitor).visitBigInt(BigInt(data as string | number | bigint));
  }

  deserializeString<T>(visitor: Partial<IVisitor<T>>): T {
    if (typeof this.data !== 'string') throw this.#mismatch('a string');
    return withDefaults(visitor).visitString(this.data);
  }

  deserializeNull<T>(visitor: Partial<IVisitor<T>>): T {
    if (this.data !== null) throw this.#mismatch('null');
    return withDefaults(visitor).visitNull();
  }

  deserializeObject<T>(visitor: Partial<IVisitor<T>>): T {
    if (!isPlain(this.data)) throw this.#mismatch('an object');
    const entries = Object.entries(this.data).map(([key, value]) => [key, this.#nested(value)] as const);
    return withDefaults(visitor).visitObject(accessEntries(entries, this.read));
  }

  deserializeIterable<T>(visitor: Partial<IVisitor<T>>): T {
    if (!Array.isArray(this.data)) throw this.#mismatch('an array');
    const elements = Array.from(this.data, (element) => this.#nested(element));
    return withDefaults(visitor).visitIterable(accessElements(elements, this.read));
  }

  deserializeSymbol(): never {
    throw failure('unsupported', 'JSON cannot carry a symbol. Read a name for it instead.');
  }

  deserializeFunction(): never {
    throw failure('unsupported', 'JSON cannot carry a function. Read a name for it instead.');
  }

  #nested(data: unknown): IDeserializer {
    return new JsonDeserializer(data, this.read);
  }

  #mismatch(expected: string): SerializationError {
    return failure('invalid_type', `Expected ${expected}, but got ${describe(this.data)}.`);
  }
}
