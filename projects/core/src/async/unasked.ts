import { boundOf } from '../calls/bound.js';
import type { Mapper } from '../index.js';
import { bindMapper } from '../mappers/bind.js';

/** The same mapper with `validate: 'sync'` in its context, so that it skips async rules and leaves loaded fields out. */
export function withoutAsking<T>(mapper: Mapper<T>): Mapper<T> {
  const { setup, type, reading } = boundOf(mapper);
  const own = Object(setup.context) as object;
  const context: unknown = Object.assign(Object.create(Object.getPrototypeOf(own) as object | null), own, {
    validate: 'sync',
  });
  return bindMapper({ ...setup, context }, type, reading);
}
