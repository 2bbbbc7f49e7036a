import type { Mapper } from '../../../core/src/index.js';

/** What a request holds for one parameter: plain `data`, or something that it must `read` itself, such as CSV. */
export type Source = {
  readonly format?: string | null;
  readonly coerce?: boolean;
} & ({ data(mapper: Mapper<unknown>): unknown } | { read(mapper: Mapper<unknown>): unknown });
