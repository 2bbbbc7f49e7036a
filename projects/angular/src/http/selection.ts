import type { Mapper, PartialFields } from '../../../core/src/index.js';
import { refuse } from '../../../core/src/errors/refuse.js';
import type { MapperSource } from '../../../core/src/internal.js';
import type { select } from '../../../core/src/select/index.js';
import type { InferHttp } from './http-type.js';

/** The query parameter from which `@Serialize(Type, { select: true })` takes a selection. */
export const FIELDS = 'fields';

/** The option of a call that picks the fields of its answer. */
export interface Selecting<S extends string | undefined = string> {
  /** Wire keys, as in `id,assignee(name)`. They are sent as `?fields=`, and only they are required of the answer. */
  select?: S;
}

/** The value of an answer. Under a selection, any field may be absent, also in the items of a list. */
export type Answered<T, S> = [S] extends [undefined] ? InferHttp<T> : Selected<InferHttp<T>>;

type Selected<T> = T extends readonly (infer Item)[] ? PartialFields<Item>[] : PartialFields<T>;

/** The `select` of each registry that has one. It is not imported here, so that a lean bundle does without it. */
export const selectors = /* @__PURE__ */ new WeakMap<MapperSource, typeof select | undefined>();

export function narrowed(serializer: MapperSource, mapper: Mapper<unknown>, fields?: string): Mapper<unknown> {
  if (fields === undefined) return mapper;
  const narrow = selectors.get(serializer);
  if (!narrow) refuse('select', 'needs provideSerializer, or provideLeanSerializer({ select }) from wireform/select.');
  return narrow(mapper, fields);
}
