import { BUILT_IN, builtInOf, converterOf, WRITE } from '../plan/plan.js';
import { isObject } from '../values/inspect.js';
import { unlessCycle } from './cycles.js';
import type { Convert, Run } from './run.js';
import { readNumber } from './scalars.js';
import { typeOf, walk } from './dynamic.js';

/** The object that a hand-written serializer was given, and how to write it if it hands that one back. */
export interface Claimed {
  readonly value: object;
  readonly write: Convert;
}

/** Writes what a user's code returned. It is not offered to serializers again, but no model in it escapes its view. */
export function writeReturned(
  returned: unknown,
  run: Run,
  depth: number,
  parts = run.parts,
  claimed?: Claimed,
): unknown {
  if (typeof returned === 'string' || typeof returned === 'boolean' || returned === undefined) return returned;
  if (typeof returned === 'number') return readNumber(returned, run);
  const mode = run.binding.planner.settings.builtIns ? WRITE : WRITE | BUILT_IN;

  const write: Convert = (value, run, depth) => {
    if (claimed && value === claimed.value) return claimed.write(value, run, depth);
    const declared = isObject(value) && parts?.planOf(value);
    const plan = builtInOf(declared ? run.binding.replan(declared) : run.binding.plan(typeOf(value), mode));
    return plan.kind === 'foreign'
      ? unlessCycle(walkReturned, value, run, depth)
      : converterOf(plan)(value, run, depth);
  };
  const walkReturned: Convert = (value, run, depth) => walk(value, write, run, depth);
  return write(returned, run, depth);
}
