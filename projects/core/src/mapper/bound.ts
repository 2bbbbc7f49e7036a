import { refuse } from '../errors/refuse.js';
import type { Binding } from '../plan/binding.js';
import { WRITE, type Plan } from '../plan/plan.js';
import type { Type } from '../types/type.js';

/** What a mapper has bound. `mode` is the one that it reads in. */
export interface Bound {
  readonly binding: Binding;
  readonly type: Type;
  readonly mode: number;
}

export const BOUND = /* @__PURE__ */ Symbol.for('wireform.mapper');

export function boundOf(mapper: object): Bound {
  const bound = (mapper as { [BOUND]?: Bound } | undefined)?.[BOUND];
  refuse('This', !bound && 'takes a mapper, as made by serializer.mapper(Type).');
  return bound!;
}

/** The plan by which a mapper reads (`input`) or writes (`output`). */
export function planOf(mapper: object, io: 'input' | 'output'): Plan {
  const { binding, type, mode } = boundOf(mapper);
  return binding.plan(type, io === 'output' ? mode | WRITE : mode);
}
