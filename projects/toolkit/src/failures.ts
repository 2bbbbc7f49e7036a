import { SerializationError, SerializerError, type Issue } from '../../core/src/index.js';
import { below, errorOf } from '../../core/src/errors/errors.js';
import { DEFAULT_MAX_DEPTH } from '../../core/src/errors/issue.js';

/** An error with one issue, about the value at hand. */
export function failure(code: Issue['code'], message: string, cause?: unknown): SerializationError {
  return errorOf([{ code, path: [], message }], cause);
}

export function tooDeep(): SerializationError {
  return failure('too_deep', `Nested more than ${DEFAULT_MAX_DEPTH} deep. Is it a cycle?`);
}

/** Converts what lies at a key, and puts the key in front of its issues' paths. */
export function at<T>(key: string | number, convert: () => T): T {
  try {
    return convert();
  } catch (error) {
    throw error instanceof SerializationError ? below([key], error) : error;
  }
}

/** Runs a user's code. The message of what it throws may quote the input, so that is kept only as the cause. */
export function callUser<T>(culprit: string, callback: () => T): T {
  try {
    return callback();
  } catch (error) {
    throw error instanceof SerializerError
      ? error
      : failure('callback', `${culprit} threw an error. See the cause.`, error);
  }
}
