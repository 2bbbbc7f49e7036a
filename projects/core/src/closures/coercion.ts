import { coreOf, type Plan, type ScalarKind } from '../plan/plan.js';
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

/** Whether `''` is a value of this type. Where it is not, `coerce` reads it as missing, as in `?page=`. */
export function holdsEmptyText(outer: Plan): boolean {
  const plan = coreOf(outer);
  switch (plan.kind) {
    case 'array':
    case 'set':
      return holdsEmptyText(plan.item);
    case 'union':
      return plan.members.some(holdsEmptyText);
    case 'enum':
      return plan.values.includes('');
    case 'mapper':
      return !plan.mapper.schema;
    default:
      return /^(string|bytes|dynamic)$/.test(plan.kind);
  }
}
