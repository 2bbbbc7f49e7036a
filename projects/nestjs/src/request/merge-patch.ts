import type { ExecutionContext } from '@nestjs/common';
import { asks } from '../routes/questions.js';
import { patchAsync } from '../../../core/src/async/index.js';
import { InvalidArgumentError, SerializationError, type ContextOptions, type Mapper } from '../../../core/src/index.js';
import { below, errorOf } from '../../../core/src/errors/errors.js';
import { deriveMapper, withoutAsking } from '../../../core/src/internal.js';
import { isObject } from '../../../core/src/values/inspect.js';
import { own } from '../../../core/src/values/keys.js';
import type { Input, MergePatch } from '../declarations/decorated.js';
import type { Refusal } from '../routes/bad-input.js';
import type { Route } from '../routes/route.js';
import { mustBeAwaited } from './awaited.js';
import { mapperOf, type Source } from './source.js';

/** What a parameter with `patch` gets. Only JSON is offered for it, which is always plain data. */
export function mergePatchOf(
  source: Source,
  { type, valueType, key, optional }: Input,
  route: Route,
  context: ContextOptions,
  refusal: Refusal,
  execution: ExecutionContext,
): MergePatch<unknown> | undefined {
  const whole = 'data' in source ? source.data(widestPartialOf(mapperOf(type, source, route, context))) : undefined;
  const data = key === undefined ? whole : isObject(whole) ? own(whole, key) : undefined;
  if (key !== undefined && data === undefined) {
    if (optional) return undefined;
    throw errorOf([{ code: 'missing', path: [key], message: 'This field is required.' }]);
  }
  const mapper = mapperOf(valueType, source, route, context);
  const fail = (error: unknown): never => {
    if (!(error instanceof SerializationError)) throw error;
    throw refusal(key === undefined ? error : below([key], error));
  };
  if (asks(deriveMapper(mapper, { granted: true }), 'input')) {
    const options = route.answerers.optionsFor(execution);
    const patch = (instance: unknown): unknown =>
      mustBeAwaited(patchAsync(mapper, instance, data, options).catch(fail), route.name);
    return showingChanges(patch, withoutAsking(mapper), data);
  }
  const patch = (instance: unknown): unknown => {
    try {
      return mapper.patch(instance, data);
    } catch (error) {
      return fail(error);
    }
  };
  return showingChanges(patch, mapper, data);
}

/** A mapper for all that a patch may set. Which grants hold is known only once the handler has loaded the object. */
function widestPartialOf(mapper: Mapper<unknown>): Mapper<unknown> {
  return deriveMapper(mapper, { granted: true }).partial();
}

/**
 * A patch's function, with the values that it would set as its properties, so that a pipe's check sees them. They are
 * read only if something asks, since that calls the model's hooks a second time.
 */
function showingChanges(patch: MergePatch<unknown>, mapper: Mapper<unknown>, data: unknown): MergePatch<unknown> {
  let changes: unknown;
  const changeOf = (key: string | symbol): unknown => {
    // Whatever is awaited is asked for `then`.
    if (typeof key === 'symbol' || key === 'then') return undefined;
    changes ??= widestPartialOf(mapper).salvage(data).value ?? {};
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
