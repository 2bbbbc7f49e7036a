import type { CallSetup } from '../calls/call-setup.js';
import { Run, SEALED } from '../calls/run.js';
import { forReading } from '../calls/user-code.js';
import type { Type } from '../declarations/type.js';
import { refuse } from '../errors/refuse.js';
import type { Mode } from '../plans/mode.js';
import type { Plan } from '../plans/plan.js';

/** What a mapper has bound. */
export interface Bound {
  readonly setup: CallSetup;
  readonly type: Type;
  readonly reading: Mode;
  readonly writing: Mode;
  /** The mapper itself, by which a copy of it can be told. */
  mapper(): unknown;
}

export const BOUND = /* @__PURE__ */ Symbol.for('wireform.mapper');

export function boundOf(mapper: object): Bound {
  const bound = (mapper as { [BOUND]?: Bound } | undefined)?.[BOUND];
  if (!bound) refuse('This', 'takes a mapper, as made by serializer.mapper(Type).');
  return bound;
}

/** The run for one read. Nothing is kept from a partial body, not even from the items that it has whole. */
export function runToRead({ setup, reading }: Bound): Run {
  const run = new Run(forReading(setup));
  return reading.isPartial ? run.over(SEALED) : run;
}

/** The plan by which a mapper reads (`input`) or writes (`output`). */
export function planOf(mapper: object, io: 'input' | 'output'): Plan {
  const { setup, type, reading, writing } = boundOf(mapper);
  return setup.plans.plan(type, io === 'output' ? writing : reading);
}

/** The format, context and depth limit that a mapper has bound. */
export function setupOf(mapper: object): Pick<CallSetup, 'format' | 'context' | 'maxDepth'> {
  return boundOf(mapper).setup;
}
