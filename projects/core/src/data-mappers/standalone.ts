import { execute } from '../closures/calls.js';
import { DEFAULT_MAX_DEPTH, Run, type Convert } from '../closures/run.js';
import type { Binding } from '../plan/binding.js';

/** A `DataMapper` asks no registry, so all that its run needs of a binding is the limit. */
const UNBOUND = { maxDepth: DEFAULT_MAX_DEPTH } as Binding;

/** A converter as a `DataMapper`'s method: it throws a `SerializationError` that lists its issues. */
export function standalone<Result>(convert: Convert): (value: unknown) => Result {
  return (value) => execute(convert, value, new Run(UNBOUND)) as Result;
}
