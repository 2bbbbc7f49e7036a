import type { CallSetup } from '../calls/call-setup.js';
import { Run, type Convert } from '../calls/run.js';
import { execute, stack } from '../calls/user-code.js';
import { DEFAULT_MAX_DEPTH } from '../errors/issue.js';

/**
 * A converter as a `DataMapper`'s method: it throws a `SerializationError` that lists its issues. Called by the program,
 * it gives `undefined` for `null` and `undefined`. As a type it refuses them, since the declaration says where they may be.
 */
export function standalone<Result>(convert: Convert): (value: unknown) => Result {
  const strict = (value: unknown): Result => {
    // It asks no registry, so its run needs no plans. But inside a request, it must pass on that this is one.
    const outer = stack.top?.run.setup;
    const setup = { maxDepth: DEFAULT_MAX_DEPTH, isRequest: outer?.isRequest, context: outer?.context };
    return execute(convert, value, new Run(setup as CallSetup)) as Result;
  };
  const lenient = (value: unknown): Result | undefined =>
    value === null || value === undefined ? undefined : strict(value);
  return Object.assign(lenient as typeof strict, { '~strict': strict });
}
