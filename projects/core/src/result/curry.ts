/** The parameters that are left once some were given. */
type Rest<All extends unknown[], Given extends unknown[]> = All extends [
  ...{ [Index in keyof Given]: unknown },
  ...infer Left,
]
  ? Left
  : [];

/** A function that takes its arguments in any number of calls. */
export type Curried<Parameters extends unknown[], Return> = <Given extends Partial<Parameters>>(
  ...given: Given
) => [] extends Rest<Parameters, Given> ? Return : Curried<Rest<Parameters, Given>, Return>;

/**
 * Collects arguments over several calls, and calls `fn` once it has as many as `fn.length`.
 *
 * @example
 * ```ts
 * const add = curry((a: number, b: number, c: number) => a + b + c);
 * add(1)(2, 3); // 6
 * ```
 */
export function curry<Parameters extends unknown[], Return>(
  fn: (...args: Parameters) => Return,
): Curried<Parameters, Return> {
  const collect =
    (held: unknown[]) =>
    (...given: unknown[]): unknown => {
      const args = [...held, ...given];
      return args.length >= fn.length ? fn(...(args as Parameters)) : collect(args);
    };
  return collect([]) as Curried<Parameters, Return>;
}
