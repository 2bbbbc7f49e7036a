import { InvalidArgumentError, type Mapper } from '../../../core/src/index.js';
import { isObject } from '../../../core/src/values/inspect.js';
import { own } from '../../../core/src/values/keys.js';
import type { MergePatch } from '../declarations/decorated.js';

/**
 * A patch's function, with the values that it would set as its properties, so that a pipe's check sees them. They are
 * read only if something asks, since that calls the model's hooks a second time.
 */
export function showingChanges(
  patch: MergePatch<unknown>,
  mapper: Mapper<unknown>,
  data: unknown,
): MergePatch<unknown> {
  let changes: unknown;
  const changeOf = (key: string | symbol): unknown => {
    // Whatever is awaited is asked for `then`.
    if (typeof key === 'symbol' || key === 'then') return undefined;
    changes ??= mapper.partial().salvage(data).value ?? {};
    return isObject(changes) ? own(changes, key) : undefined;
  };
  // A function has a `name` and a `length` of its own, but so have many models.
  const isInherited = (key: string | symbol): boolean => key in patch && !Object.hasOwn(patch, key);
  return new Proxy(patch, {
    get: (_, key): unknown => (isInherited(key) ? Reflect.get(patch, key) : changeOf(key)),
    has: (_, key) => isInherited(key) || changeOf(key) !== undefined,
    set() {
      throw new InvalidArgumentError(
        'A pipe cannot change a merge patch. Write partial: true in place of patch: true.',
      );
    },
  });
}
