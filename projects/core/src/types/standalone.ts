import type { CallSetup } from '../calls/call-setup.js';
import { Run, type Convert } from '../calls/run.js';
import { currentCall } from '../calls/user-call.js';
import { execute } from '../calls/user-code.js';
import { DEFAULT_MAX_DEPTH } from '../errors/issue.js';

/**
 * A converter as a `DataMapper`'s method: it throws a `SerializationError` that lists its issues. Called by the program,
 * it gives `undefined` for `null` and `undefined`. As a type it refuses them, since the declaration says where they may be.
 */
export function standalone<Result>(convert: Convert): (value: unknown) => Result {
  const asType = (value: unknown): Result => {
    // It asks no registry, so its run needs no plans. But inside a request, it must pass on that this is one.
    const outer = currentCall()?.run.setup;
    const { context, isRequest = false } = outer ?? {};
    const setup = { plans: undefined, format: null, context, maxDepth: DEFAULT_MAX_DEPTH, isRequest, isSealed: false };
    return execute(convert, value, new Run(setup as unknown as CallSetup)) as Result;
  };
  const lenient = (value: unknown): Result | undefined =>
    value === null || value === undefined ? undefined : asType(value);
  return Object.assign(lenient as typeof asType, { '~asType': asType });
}
