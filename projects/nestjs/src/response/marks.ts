import { isCollection, isObject, isPlain } from '../../../core/src/values/inspect.js';
import { jsonOf } from './nested.js';

/** A key in whatever case it is spelt, so `passwordHash` and `password_hash` are one. `_name` is not `name`. */
export function foldedKey(key: string): string {
  return key.replace(/(?<=[^_-])[_-]+/g, '').toLowerCase();
}

/** Values under their keys, each known again after it was cloned, went through JSON or had its key put in another case. */
export class Marks {
  readonly #byKey = new Map<string, Set<unknown>>();
  size = 0;

  add(spelling: string, value: unknown): void {
    const key = foldedKey(spelling);
    const marks = this.#byKey.get(key) ?? new Set();
    // Many rows may share one large object.
    if (marks.has(value)) return;
    this.#byKey.set(key, marks);
    this.size -= marks.size;
    for (const mark of marksOf(value)) marks.add(mark);
    this.size += marks.size;
  }

  /** Whether anything of this value was added under this key, and not to `except`. */
  has(spelling: string, value: unknown, except?: Marks): boolean {
    const key = foldedKey(spelling);
    const marks = this.#byKey.get(key);
    const excepted = except && except.#byKey.get(key);
    return !!marks && marksOf(value).some((mark) => marks.has(mark) && !excepted?.has(mark));
  }

  keys(): Iterable<string> {
    return this.#byKey.keys();
  }
}

/** A scalar is known by its text, a collection by its items, and an object by itself or by any scalar that it holds. */
function marksOf(root: unknown): unknown[] {
  if (typeof root !== 'object') return [textOf(root)];
  const marks: unknown[] = [];
  const values = new Set<unknown>([root]);
  for (const value of values) {
    const text = textOf(value);
    marks.push(text ?? value);
    if (text !== undefined) continue;
    if (isCollection(value)) for (const item of value) values.add(item);
    else {
      for (const [key, member] of Object.entries(value as object)) {
        const inner = textOf(member);
        if (inner !== undefined) marks.push(`${key}: ${inner}`);
      }
    }
  }
  return marks;
}

/** The text of a scalar, or of an object that stands for one, such as a `Date`, bytes or an `ObjectId`. */
function textOf(value: unknown): string | undefined {
  if (typeof value !== 'object' || value === null) return String(value);
  if (value instanceof Uint8Array) return value.join();
  if (isPlain(value)) return value.type === 'Buffer' && Array.isArray(value.data) ? value.data.join() : undefined;
  const json = isObject(value) ? jsonOf(value) : undefined;
  return typeof json === 'string' ? json : undefined;
}
