// A flattened field has no key. It is read from its parent's data, and written into it.
import type { Run } from '../calls/run.js';
import { coreOf, wireFieldsOf } from '../plans/inspect.js';
import type { FieldPlan, ModelPlan } from '../plans/plan.js';
import { isObject, type Entries } from '../values/inspect.js';
import { own, put } from '../values/keys.js';
import { dig, sentPath } from './paths.js';

/** Whether the data has any key of a flattened field's model. */
export function hasKeysOf({ plan }: FieldPlan, data: Entries): boolean {
  return wireFieldsOf(coreOf(plan) as ModelPlan).some((field) => dig(data, sentPath(field, data)) !== undefined);
}

/** Puts what was written of a flattened field among its parent's keys. Nested names of the two may share a wrapper. */
export function spreadInto(plain: Entries, written: unknown, run: Run): unknown {
  if (!isObject(written)) return run.mismatch('an object to flatten', written);
  for (const key of Object.keys(written)) {
    const taken = own(plain, key);
    if (taken === undefined) put(plain, key, written[key]);
    else if (isObject(taken)) spreadInto(taken, written[key], run);
    else
      run.add({
        code: 'duplicate_key',
        path: [key],
        message: 'A flattened field was written with a key that is taken.',
      });
  }
  return written;
}
