import { IS_BRIEF } from '#messages';
import { BOUND } from '../declarations/data-mapper.js';
import type { Type } from '../declarations/type.js';
import { refuse } from '../errors/refuse.js';
import type { Mode } from '../plans/mode.js';
import type { Plan } from '../plans/plan.js';
import { isObject } from '../values/inspect.js';
import { asRequest, type CallSetup } from './call-setup.js';

/** What a mapper has bound. */
export interface Bound {
  readonly setup: CallSetup;
  readonly type: Type;
  readonly reading: Mode;
  readonly writing: Mode;
  /** The mapper itself, by which a copy of it can be told. */
  mapper(): unknown;
}

export function boundOf(mapper: object): Bound {
  const bound = (mapper as { [BOUND]?: Bound } | undefined)?.[BOUND];
  if (!bound) refuse('This', IS_BRIEF ? '[argument]' : 'takes a mapper, as made by serializer.mapper(Type).');
  return bound;
}

/** Whether a type is a mapper as a registry made it. A copy such as `{ ...mapper, deserialize }` is not. */
export function isBound(type: unknown): boolean {
  return isObject(type) && (type as { [BOUND]?: Bound })[BOUND]?.mapper() === type;
}

/** The setup of a mapper that stands as a type. Inside a request it reads one, unless its context says otherwise. */
export function setupAsType({ setup }: Bound, isRequest: boolean): CallSetup {
  return isRequest ? asRequest(setup) : setup;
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
