/** What an `Ok` and an `Err` can both do. */
interface ResultMethods<T, E> {
  /** Whether it holds a value. */
  isOk(): this is Ok<T, E>;
  /** Whether it holds an error. */
  isErr(): this is Err<E, T>;
  /** Goes on with a step that can fail. */
  chain<U, F = E>(step: (value: T) => Result<U, F>): Result<U, E | F>;
  /** Transforms the value, and leaves an error as it is. */
  map<U>(transform: (value: T) => U): Result<U, E>;
  /** The first of the two that is a success, and this result if neither is. */
  alt<U>(other: Result<U, unknown>): Result<T | U, E>;
  /** `initial` combined with the value, or `initial` alone after a failure. */
  fold<U>(combine: (initial: U, value: T) => U, initial: U): U;
  /** Transforms the value or the error, whichever it holds. */
  bimap<U, F>(onValue: (value: T) => U, onError: (error: E) => F): Result<U, F>;
}

/** A success, with its `value`. */
export interface Ok<T, E = never> extends ResultMethods<T, E> {
  /** The value that it holds. */
  readonly value: T;
}

/** A failure, with its `error`. */
export interface Err<E, T = never> extends ResultMethods<T, E> {
  /** What went wrong. */
  readonly error: E;
}

/** An immutable success or failure. */
export type Result<T, E> = Ok<T, E> | Err<E, T>;

class Outcome<T, E> implements ResultMethods<T, E> {
  declare readonly value: T;
  declare readonly error: E;

  constructor(content: { value: T } | { error: E }) {
    Object.freeze(Object.assign(this, content));
  }

  isOk(): this is Ok<T, E> {
    return 'value' in this;
  }

  isErr(): this is Err<E, T> {
    return 'error' in this;
  }

  chain<U, F = E>(step: (value: T) => Result<U, F>): Result<U, E | F> {
    const { value, error } = this;
    return this.isOk() ? step(value) : Err(error);
  }

  map<U>(transform: (value: T) => U): Result<U, E> {
    return this.chain((value) => Ok(transform(value)));
  }

  alt<U>(other: Result<U, unknown>): Result<T | U, E> {
    return this.isErr() && other.isOk() ? Ok(other.value) : this;
  }

  fold<U>(combine: (initial: U, value: T) => U, initial: U): U {
    return this.isOk() ? combine(initial, this.value) : initial;
  }

  bimap<U, F>(onValue: (value: T) => U, onError: (error: E) => F): Result<U, F> {
    const { value, error } = this;
    return this.isOk() ? Ok(onValue(value)) : Err(onError(error));
  }
}

/** A success. */
export function Ok<T>(value: T): Ok<T> {
  return new Outcome<T, never>({ value });
}

/** A failure. */
export function Err<E>(error: E): Err<E> {
  return new Outcome<never, E>({ error });
}

/** The two ways to start a chain of results. */
export const Result = {
  of: Ok,
  /** A failure that carries nothing. */
  zero: (): Err<undefined> => Err(undefined),
};
