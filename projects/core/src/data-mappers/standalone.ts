import { execute, stack } from '../closures/calls.js';
import { DEFAULT_MAX_DEPTH, Run, type Convert } from '../closures/run.js';
import type { Binding } from '../plan/binding.js';

/** A `DataMapper` asks no registry, so all that its run needs of a binding is the limit, and whether it reads a request. */
const UNBOUND = { maxDepth: DEFAULT_MAX_DEPTH } as Binding;

/** A converter as a `DataMapper`'s method: it throws a `SerializationError` that lists its issues. */
export function standalone<Result>(convert: Convert): (value: unknown) => Result {
  return (value) => {
    const outer = stack.top?.run.binding;
    const binding = outer?.view?.request ? { ...UNBOUND, view: outer.view, context: outer.context } : UNBOUND;
    return execute(convert, value, new Run(binding as Binding)) as Result;
  };
}
