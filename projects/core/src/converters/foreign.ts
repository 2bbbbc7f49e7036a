import type { Convert } from '../calls/run.js';
import type { ForeignPlan } from '../plans/plan.js';
import { writeContents } from './dynamic.js';
import { noMatch } from './no-match.js';

/** An undeclared class cannot be read, and is written only if it is a collection or counts as a scalar. */
export function foreignConverter({ name, mode, class: type }: ForeignPlan): Convert {
  if (!mode.writes) return (data, run) => noMatch(type ?? name, name, mode, run, data);
  return (value, run, depth) => {
    if (!type) return noMatch(name, name, mode, run);
    return value instanceof type ? writeContents(value, run, depth) : run.mismatch(`an instance of ${name}`, value);
  };
}
