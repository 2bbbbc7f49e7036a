// A call that meets no question gives its result at once, and one that does gives a promise. These serve both.

export function andThen<Value, Result>(
  value: Value | Promise<Value>,
  next: (value: Value) => Result,
): Result | Promise<Result> {
  return value instanceof Promise ? value.then(next) : next(value);
}

export function recovering(attempt: () => unknown, recover: (error: unknown) => unknown): unknown {
  try {
    const result = attempt();
    return result instanceof Promise ? result.catch(recover) : result;
  } catch (error) {
    return recover(error);
  }
}
