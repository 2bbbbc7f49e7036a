import type { HttpParams, HttpResourceRequest } from '@angular/common/http';
import type { Class, Serializer } from '../../../core/src/index.js';
import { refuse } from '../../../core/src/errors/refuse.js';
import { declarationOf, type MapperSource } from '../../../core/src/internal.js';
import type { Entries } from '../../../core/src/values/inspect.js';
import { writerOf } from './format.js';
import type { MappingOptions } from './mapping.js';

/** Query parameters in any form that Angular takes. */
type AngularParams = HttpResourceRequest['params'];

/** A value that becomes a call's query parameters, as made by `queryOf`. */
export interface ModelQuery {
  /** Writes the parameters by the call's registry and view. It is for wireform's own use. */
  readonly '~query': (serializer: Pick<Serializer, 'mapper'>, view: MappingOptions['view']) => HttpParams;
}

/** An `HttpResourceRequest` whose `params` may be a model's. */
export interface MappedRequest extends Omit<HttpResourceRequest, 'params'> {
  /** Angular's own parameters, or `queryOf(Model, value)`. */
  params?: AngularParams | ModelQuery;
}

/** A call's `params` as Angular takes them. */
export function paramsOf(
  params: MappedRequest['params'],
  serializer: MapperSource,
  { view }: MappingOptions,
): AngularParams {
  if (params && typeof params === 'object' && '~query' in params)
    return (params as ModelQuery)['~query'](serializer, view);
  const type = params?.constructor as Class | undefined;
  if (typeof type !== 'function' || !declarationOf(type)) return params;

  // Angular would send every property of a bare instance. What takes more than its own spelling is left to `queryOf`,
  // so that only those who import that bundle the form encoding.
  const data = writerOf(serializer, type, { format: null, view }).serialize(params) as Entries;
  const isScalar = (value: unknown): boolean => typeof value !== 'object';
  const isFlat = (value: unknown): boolean =>
    Array.isArray(value) ? value.length > 0 && value.every(isScalar) : isScalar(value);
  if (!Object.values(data).every(isFlat)) {
    refuse(
      'This call',
      'has a model as params that holds null, an empty list or an object. Write queryOf(Model, value).',
    );
  }
  return data as AngularParams;
}
