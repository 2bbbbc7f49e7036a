import type { Run } from '../calls/run.js';
import { takesValue } from '../plans/home.js';
import type { Plan } from '../plans/plan.js';
import { computeOn } from '../rows/getters.js';
import { mapRows } from '../rows/nested-rows.js';
import { traitsOf } from '../rows/traits.js';
import { isPlain } from '../values/inspect.js';

/** A field of any instance in this value that a JSON column would lose, since it is kept in a #private field. */
export function fieldOutOfSight(plan: Plan | undefined, value: unknown, run: Run): string | undefined {
  let found: string | undefined;
  mapRows(plan, value, (instance, home) => {
    if (isPlain(instance) || typeof instance.toJSON === 'function') return;
    const traits = traitsOf(home);
    for (const { property } of traits.columns) {
      const member = traits.members.get(property);
      const held = instance[property];
      const isKeptInside = member?.get && takesValue(member) && held !== undefined;
      if (isKeptInside && computeOn(home, { ...instance }, property) === undefined) found ??= property;
      found ??= fieldOutOfSight(traits.planOf(property, run), held, run);
    }
  });
  return found;
}
