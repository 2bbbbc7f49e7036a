import { unlessCycle } from '../calls/cycles.js';
import type { Convert, Run } from '../calls/run.js';
import { WRITE } from '../plans/mode.js';
import { builtInOf } from '../plans/inspect.js';
import { readNumber } from '../scalars/scalars.js';
import { isInstance, isObject, isPlain } from '../values/inspect.js';
import { isWrittenAsItIs, typeOf, walk } from './dynamic.js';

/** The object that a hand-written serializer was given, and how to write it if it hands that one back. */
export interface Claimed {
  readonly value: object;
  readonly write: Convert;
}

const WRITE_BUILT_IN = /* @__PURE__ */ WRITE.with({ forcesBuiltIns: true });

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
  const { plans } = run.setup;
  const mode = plans.planner.settings.builtIns ? WRITE : WRITE_BUILT_IN;

  const write: Convert = (value, run, depth) => {
    if (typeof value === 'string' || typeof value === 'boolean') return value;
    if (typeof value === 'number') return readNumber(value, run);
    if (claimed && value === claimed.value) return claimed.write(value, run, depth);
    if (value === parts?.written && holdsOnlyScalars(value)) return value;
    const declared = isObject(value) ? parts?.planOf(value) : undefined;
    if (!declared && (isPlain(value) || isInstance(value, Array.prototype)))
      return unlessCycle(walkReturned, value, run, depth);
    const plan = builtInOf(declared ? plans.replan(declared) : plans.plan(typeOf(value), mode));
    if (plan.kind === 'foreign') return unlessCycle(walkReturned, value, run, depth);
    return plans.engine.converterOf(plan)(value, run, depth);
  };
  const walkReturned: Convert = (value, run, depth) => walk(value, write, run, depth);
  return write(returned, run, depth);
}

function holdsOnlyScalars(value: unknown): boolean {
  if (!isPlain(value)) return false;
  for (const key in value) if (value[key] !== null && !isWrittenAsItIs(value[key])) return false;
  return true;
}
