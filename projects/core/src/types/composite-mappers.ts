import type { Convert } from '../calls/run.js';
import { demand, refuseInvalidDate } from '../calls/user-code.js';
import { convertEntries, convertItems } from '../converters/collections.js';
import { callMapper, type DataMapper } from '../declarations/data-mapper.js';
import { declarationOf } from '../declarations/declaration.js';
import { isDataMapper } from '../declarations/type.js';
import { refuse } from '../errors/refuse.js';
import { classOf, isObject, isPlain, isPromise } from '../values/inspect.js';
import { own } from '../values/keys.js';
import { standalone } from './standalone.js';

type Direction = 'serialize' | 'deserialize';

/** The object that a record of mappers reads. */
type Mapped<Mappers> = {
  [Key in keyof Mappers]: Mappers[Key] extends { deserialize(data: never): infer Value } ? Value : never;
};

/** These mappers declare no nullability, so `null` passes through instead of reaching a mapper. */
function through(mapper: DataMapper | undefined, direction: Direction): Convert {
  return (value, run, depth) => {
    if (!mapper || value === null) return value;
    const call = (): unknown => callMapper(mapper, direction, value);
    if (direction === 'serialize') return demand(run, depth, 'A DataMapper', call);
    return refuseInvalidDate(demand(run, depth, 'A DataMapper', call, value), run, 'a DataMapper');
  };
}

/**
 * Maps the listed keys of an object. Other keys pass through unchecked: to keep something back, declare a model.
 *
 * @example
 * ```ts
 * const employee = objectMapper({ birthday: dateMapper(DateFormat.Date) });
 * ```
 */
export function objectMapper<Mappers extends Record<string, DataMapper>>(
  mappers: Mappers,
): DataMapper<Mapped<Mappers> & Record<string, unknown>>;
/** Maps the listed keys of a `T`, and passes its other keys through unchecked. */
export function objectMapper<T extends object>(mappers: {
  [Key in keyof T]?: DataMapper<NonNullable<T[Key]>>;
}): DataMapper<T>;
export function objectMapper(mappers: Partial<Record<string, DataMapper>>): DataMapper {
  for (const [key, mapper] of Object.entries(mappers)) if (!isDataMapper(mapper)) refuse(key, 'needs a DataMapper.');
  const map = (direction: Direction): ((value: unknown) => unknown) =>
    standalone((value, run, depth) => {
      if (!isObject(value) || isPromise(value)) return run.mismatch('an object', value);
      if (direction === 'serialize' && !isPlain(value) && declarationOf(classOf(value))) {
        return run.report(
          'unsupported',
          'objectMapper would pass every property of this model. Use its class as the type.',
        );
      }
      const result = {};
      for (const entry of Object.entries(value)) {
        convertEntries([entry], through(own(mappers, entry[0]), direction), run, depth, result);
      }
      return result;
    });
  return { serialize: map('serialize'), deserialize: map('deserialize'), schema: { type: 'object' } };
}

/** Maps each item of an array. */
export function arrayMapperOf<T, Plain>(item: DataMapper<T, Plain>): DataMapper<T[], Plain[]> {
  if (!isDataMapper(item)) refuse('arrayMapperOf', 'needs a DataMapper.');
  const map = <Result>(direction: Direction): ((value: unknown) => Result[]) =>
    standalone((value, run, depth) =>
      Array.isArray(value)
        ? convertItems(value, through(item, direction), run, depth)
        : run.mismatch('an array', value),
    );
  const items = item.schema && { items: { anyOf: [item.schema, { type: 'null' }] } };
  return {
    serialize: map<Plain>('serialize'),
    deserialize: map<T>('deserialize'),
    schema: { type: 'array', ...items },
  };
}
