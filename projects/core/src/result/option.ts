/** What a `Some` and `None` can both do. */
interface OptionMethods<T> {
  /** Whether there is a value. */
  isSome(): this is Some<T>;
  /** Whether there is no value. */
  isNone(): this is None;
  /** Goes on with a step that may give nothing. */
  chain<U = never>(step: (value: T) => Option<U>): Option<U>;
  /** Transforms the value, if there is one. */
  map<U>(transform: (value: T) => U): Option<U>;
  /** This option if it has a value, and otherwise the other. */
  alt<U = never>(other: Option<U>): Option<T | U>;
  /** `initial` combined with the value, or `initial` alone if there is none. */
  fold<U>(combine: (initial: U, value: T) => U, initial: U): U;
}

/** An option that has a `value`. */
export interface Some<T> extends OptionMethods<T> {
  /** The value that it holds. */
  readonly value: T;
}

/** Calling it gives itself, so it can stand where a step is expected: `option.chain(None)`. */
export interface None<T = never> extends OptionMethods<T> {
  /** Gives `None` itself, so that it can be called as `Some` is. */
  (...ignored: unknown[]): None;
}

/** An immutable value that may be absent. */
export type Option<T> = Some<T> | None<T>;

class Present<T> implements Some<T> {
  constructor(readonly value: T) {
    Object.freeze(this);
  }

  isSome(): this is Some<T> {
    return true;
  }

  isNone(): this is None {
    return false;
  }

  chain<U = never>(step: (value: T) => Option<U>): Option<U> {
    return step(this.value);
  }

  map<U>(transform: (value: T) => U): Option<U> {
    return Some(transform(this.value));
  }

  alt(): Some<T> {
    return this;
  }

  fold<U>(combine: (initial: U, value: T) => U, initial: U): U {
    return combine(initial, this.value);
  }
}

/** A value that is there. */
export function Some<T>(value: T): Some<T> {
  return new Present(value);
}

/** The one absent value. */
export const None: None = /* @__PURE__ */ Object.freeze(
  /* @__PURE__ */ Object.assign(() => None, {
    isSome: () => false,
    isNone: () => true,
    chain: () => None,
    map: () => None,
    alt: (other: unknown) => other,
    fold: (_combine: unknown, initial: unknown) => initial,
  }),
) as unknown as None;

/** The two ways to start a chain of options. */
export const Option = {
  of: Some,
  zero: (): None => None,
};
