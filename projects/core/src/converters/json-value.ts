import type { Run } from '../calls/run.js';
import { checkBigInt, readNumber } from '../scalars/scalars.js';
import { isPlain } from '../values/inspect.js';
import { convertItems, convertRecord } from './collections.js';

/** Copies a JSON value. An integer that no number can hold stays a bigint. */
export function readAny(value: unknown, run: Run, depth: number): unknown {
  if (typeof value === 'string' || typeof value === 'boolean' || value === null) return value;
  if (typeof value === 'number') return readNumber(value, run);
  if (typeof value === 'bigint') return checkBigInt(value, run) === undefined ? undefined : exactly(value);
  if (Array.isArray(value)) return convertItems(value, readAny, run, depth);
  return isPlain(value) ? convertRecord(value, readAny, run, depth) : run.mismatch('a JSON value', value);
}

function exactly(value: bigint): number | bigint {
  const number = Number(value);
  return String(number) === String(value) ? number : value;
}
