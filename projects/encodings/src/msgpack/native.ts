import { fromBase64, toBase64 } from '../../../core/src/values/base64.js';
import { isPlain, type Entries } from '../../../core/src/values/inspect.js';
import { isNearIndex, putSparsely } from '../../../core/src/values/sparse.js';
import { cannotCarry, wellFormed } from '../shape/refusal.js';
import { ANY, fieldsOf, itemOf, type Shape } from '../shape/shape.js';

/** Stands before a key while the library decodes. No key can start with it, since `checkFrames` refuses such text. */
const INDEX_MARK = '\ufeff';

/** Turns plain data into the values for which MessagePack has types of its own. */
export class NativeWriter {
  sawNegativeZero = false;
  readonly #path: (string | number)[] = [];

  write(value: unknown, shape: Shape): unknown {
    if (typeof value === 'string') return this.#string(value, shape);
    if (shape.hook) shape = ANY;
    if (typeof value === 'number') return this.#number(value);
    if (Array.isArray(value)) return value.map((item, index) => this.#part(index, item, itemOf(shape, index)));
    if (!isPlain(value)) return value;
    const fields = fieldsOf(shape, (tag) => value[tag]);
    const native: Entries = {};
    for (const key of Object.keys(value)) {
      if (key === '__proto__') throw cannotCarry(this.#path, 'The key __proto__ cannot be read back from MessagePack.');
      putSparsely(native, this.#text(key), this.#part(key, value[key], fields.get(key) ?? shape.rest ?? ANY));
    }
    return native;
  }

  #part(key: string | number, value: unknown, shape: Shape): unknown {
    this.#path.push(key);
    const native = this.write(value, shape);
    this.#path.pop();
    return native;
  }

  /** What a hook or a hand-written serializer reads stays text, since that is what it expects. */
  #string(text: string, { kind, claims }: Shape): unknown {
    if (kind === 'string' || claims?.(text)) return this.#text(text);
    if (kind === 'date' && new Date(text).toJSON() === text) return new Date(text);
    if (kind === 'bytes') return fromBase64(text) ?? this.#text(text);
    if (kind === 'bigint' && /^(?:0|-?[1-9]\d{0,19})$/.test(text)) {
      const integer = BigInt(text);
      if (integer >= -(2n ** 63n) && integer < 2n ** 64n) return integer;
    }
    return this.#text(text);
  }

  #text(text: string): string {
    if (text[0] === '\ufeff')
      throw cannotCarry(this.#path, 'This text starts with a byte order mark, which readers drop. Remove it.');
    return wellFormed(text, this.#path);
  }

  /** With `useBigInt64`, the library would write a number past 32 bits as a float. */
  #number(value: number): number | bigint {
    if (Object.is(value, -0)) this.sawNegativeZero = true;
    return Number.isSafeInteger(value) && (value >= 2 ** 32 || value < -(2 ** 31)) ? BigInt(value) : value;
  }
}

/** The library cannot put a key sparsely, so one that looks like an index is disguised until `fromNative` does. */
export function keyFromNative(native: unknown): string {
  const key = String(native);
  return isNearIndex(key) ? INDEX_MARK + key : key;
}

function withoutIndexMarks(marked: Entries): Entries {
  const keys = Object.keys(marked);
  if (!keys.some((key) => key[0] === INDEX_MARK)) return marked;
  const data: Entries = {};
  for (const key of keys) putSparsely(data, key[0] === INDEX_MARK ? key.slice(1) : key, marked[key]);
  return data;
}

/**
 * Every 64-bit integer is decoded as a bigint, but a mapper expects one only beyond 2^53. A hook expects dates and bytes
 * as text, as JSON has them.
 */
export function fromNative(data: unknown, shape: Shape, isForHook = false): unknown {
  if (typeof data === 'bigint') return Number.isSafeInteger(Number(data)) ? Number(data) : data;
  if (typeof data !== 'object') return data;
  isForHook ||= shape.hook === 'reads';
  if (Array.isArray(data)) {
    for (const [index, item] of data.entries()) data[index] = fromNative(item, itemOf(shape, index), isForHook);
  } else if (isPlain(data)) {
    const entries = withoutIndexMarks(data);
    const fields = fieldsOf(shape, (tag) => entries[tag]);
    for (const key of Object.keys(entries))
      entries[key] = fromNative(entries[key], fields.get(key) ?? shape.rest ?? ANY, isForHook);
    return entries;
  } else if (isForHook && data instanceof Date) return data.toJSON() ?? data;
  else if (isForHook && data instanceof Uint8Array) return toBase64(data);
  return data;
}
