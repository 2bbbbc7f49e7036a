import { tagOf } from '../values/inspect.js';
import type { Type } from './type.js';

export type ScalarKind = 'string' | 'number' | 'integer' | 'boolean' | 'bigint' | 'date' | 'url' | 'bytes';

/** The built-in scalars, each with the `className` that serializers know it by. */
export const SCALARS: readonly { type: Type; name: string; kind: ScalarKind }[] = [
  { type: String, name: 'string', kind: 'string' },
  { type: Number, name: 'number', kind: 'number' },
  { type: Boolean, name: 'boolean', kind: 'boolean' },
  { type: BigInt, name: 'bigint', kind: 'bigint' },
  { type: Date, name: 'Date', kind: 'date' },
  { type: URL, name: 'URL', kind: 'url' },
  { type: Uint8Array, name: 'Uint8Array', kind: 'bytes' },
];

/** The built-in scalar that a value is, whatever its realm or subclass. */
export function scalarTypeOf(value: unknown): Type | undefined {
  const name = typeof value === 'object' ? tagOf(value) : typeof value;
  return SCALARS.find((scalar) => scalar.name === name)?.type;
}
