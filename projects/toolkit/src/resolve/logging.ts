import type { SerializationError } from '../../../core/src/index.js';
import { refuse } from '../../../core/src/errors/refuse.js';

/** What happens when a resolver needs its fallback. */
export enum DeserializerLogLevel {
  /** Nothing. */
  None = 'none',
  /** The logger's `warn` is called. */
  Warn = 'warn',
  /** The logger's `error` is called. */
  Error = 'error',
  /** An error is thrown, and the fallback goes unused. */
  Throw = 'throw',
}

/** Where issues are logged, such as `console` or Nest's `Logger`. A message never quotes the input. */
export interface DeserializerLogger {
  /** Takes an issue at the level `Warn`. */
  warn(message: string): void;
  /** Takes an issue at the level `Error`. */
  error(message: string): void;
}

/** An error class that takes a message. */
export type CustomError = new (message: string) => Error;

/** How issues are reported. */
export interface Logging {
  /** `Warn` by default. */
  readonly logLevel?: DeserializerLogLevel;
  /** The class to throw at the level `Throw`. The `SerializationError` that it replaces is its `cause`. */
  readonly customError?: CustomError;
  /** `console` by default. */
  readonly logger?: DeserializerLogger;
}

export function checkLogging(where: string, { logLevel, customError, logger }: Logging): void {
  const isLevel = logLevel === undefined || Object.values(DeserializerLogLevel).includes(logLevel);
  const isLogger = !logger || (typeof logger.warn === 'function' && typeof logger.error === 'function');
  if (!isLevel) refuse(where, 'needs a DeserializerLogLevel as its log level.');
  if (customError && typeof customError !== 'function') refuse(where, 'needs a class as its custom error.');
  if (!isLogger) refuse(where, 'needs a logger with warn and error.');
}

export function report(error: SerializationError, logging: Logging): void {
  const { logLevel = DeserializerLogLevel.Warn, customError, logger = console } = logging;
  if (logLevel === DeserializerLogLevel.None) return;
  if (logLevel !== DeserializerLogLevel.Throw) return logger[logLevel](error.message);
  if (!customError) throw error;
  // Its constructor may mean something else by a second argument, as an HTTP error does.
  throw Object.defineProperty(new customError(error.message), 'cause', {
    value: error,
    writable: true,
    configurable: true,
  });
}
