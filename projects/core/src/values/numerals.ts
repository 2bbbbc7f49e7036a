import { keepsDigits } from './text.js';

/** A JSON number that a double would respell, such as `1.50` or `698657677329752065`, on its way into JSON text. */
export class Numeral {
  constructor(readonly digits: string) {}

  /** What stands for it in plain data: a number, or text where a number would have another value. */
  toJSON(): number | string {
    return keepsDigits(this.digits) && Number.isFinite(+this.digits) ? +this.digits : this.digits;
  }
}

/** How the text that was parsed spelt its numbers, by their holder and key. */
const spellings = /* @__PURE__ */ new WeakMap<object, Map<string, Numeral>>();

export function noteSpelling(holder: object, key: string, digits: string): void {
  spellings.set(holder, (spellings.get(holder) ?? new Map<string, Numeral>()).set(key, new Numeral(digits)));
}

export function spellingAt(holder: object, key: string): Numeral | undefined {
  return spellings.get(holder)?.get(key);
}

export function hasSpellings(holder: object): boolean {
  return spellings.has(holder);
}
