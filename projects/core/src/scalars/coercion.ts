import type { ScalarKind } from '../declarations/scalar-types.js';
import { booleanFrom, numberFrom } from '../values/text.js';

const toNumber = (value: unknown): unknown => (typeof value === 'string' ? numberFrom(value) : undefined);

/** What `coerce` makes of a value for each scalar. Each gives `undefined` where something would be guessed or lost. */
export const COERCIONS: Partial<Record<ScalarKind, (value: unknown) => unknown>> = {
  string: (value) => (Number.isFinite(value) || typeof value === 'bigint' ? String(value) : undefined),
  number: toNumber,
  integer: toNumber,
  boolean: (value) => {
    if (value === 1 || value === '1' || value === 0 || value === '0') return +value === 1;
    return typeof value === 'string' ? booleanFrom(value) : undefined;
  },
};

/** What to ask for in place of text that spells no such value. */
export const SPELLINGS: Partial<Record<ScalarKind, string>> = {
  number: 'a number such as 12.5, with no more digits than a double holds',
  integer: 'an integer, such as 12',
  boolean: 'true, false, 1 or 0',
};
