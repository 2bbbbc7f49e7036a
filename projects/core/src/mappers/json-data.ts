import { boundOf } from '../calls/bound.js';
import { JSON_WIRE, Run } from '../calls/run.js';
import { execute } from '../calls/user-code.js';

/**
 * What `serialize` gives, but with a `Numeral` for each number that JSON text must have digit for digit. Where
 * `mayHaveNumerals` is false there is none, which spares the search.
 */
export function jsonDataOf(mapper: object, value: unknown): { data: unknown; mayHaveNumerals: boolean } {
  const { setup, type, writing } = boundOf(mapper);
  const run = new Run(setup).over(JSON_WIRE, true);
  const data = execute(setup.plans.converter(type, writing), value, run);
  return { data, mayHaveNumerals: run.needsExactText };
}
