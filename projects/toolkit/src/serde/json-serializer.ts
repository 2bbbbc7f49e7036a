import { failure } from '../failures.js';
import type { ISerializeIterable, ISerializeObject, ISerializer } from './data-model.js';

/** Writes the data model as JSON text. */
export class JsonSerializer implements ISerializer<string> {
  constructor(private readonly write: (serializer: JsonSerializer, nested: unknown) => string) {}

  serializeAny(value: unknown): never {
    throw failure('unsupported', `JSON cannot carry a ${typeof value}. Leave it out, or write a name for it.`);
  }

  serializeSymbol(value: symbol): never {
    return this.serializeAny(value);
  }

  serializeBoolean(value: boolean): string {
    if (typeof value !== 'boolean') throw failure('invalid_type', 'Expected a boolean.');
    return JSON.stringify(value);
  }

  serializeNumber(value: number): string {
    if (!Number.isFinite(value)) throw failure('invalid_value', 'Expected a finite number.');
    // Spelt out in full, an integer beyond 2^53 would read back as a bigint.
    if (Math.abs(value) > Number.MAX_SAFE_INTEGER) return value.toExponential();
    return Object.is(value, -0) ? '-0' : String(value);
  }

  /** Most JSON readers would round a bare number. */
  serializeBigInt(value: bigint): string {
    return JSON.stringify(String(value));
  }

  serializeString(value: string): string {
    if (typeof value !== 'string') throw failure('invalid_type', 'Expected a string.');
    return JSON.stringify(value);
  }

  serializeNull(): string {
    return 'null';
  }

  serializeObject(): ISerializeObject<string> {
    const members: string[] = [];
    return {
      serializeEntry: (key, value) => void members.push(`${this.serializeString(key)}:${this.write(this, value)}`),
      end: () => `{${members.join()}}`,
    };
  }

  serializeClass(): ISerializeObject<string> {
    return this.serializeObject();
  }

  serializeIterable(): ISerializeIterable<string> {
    const elements: string[] = [];
    return {
      serializeElement: (value) => void elements.push(this.write(this, value)),
      end: () => `[${elements.join()}]`,
    };
  }
}
