import { WRITE, type ForeignPlan } from '../plan/plan.js';
import type { Convert } from './run.js';

import { writeContents } from './dynamic.js';
import { noMatch } from './no-match.js';

/** An undeclared class cannot be read, and is written only if it is a collection or counts as a scalar. */
export function buildForeign({ name, mode, class: type }: ForeignPlan): Convert {
  if (!(mode & WRITE)) return (_value, run) => noMatch(type ?? name, name, mode, run);
  return (value, run, depth) => {
    if (!type) return noMatch(name, name, mode, run);
    return value instanceof type ? writeContents(value, run, depth) : run.mismatch(`an instance of ${name}`, value);
  };
}
