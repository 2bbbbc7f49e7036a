// A mapper may stand as a route's type. It keeps its own registry, format and view, so the route uses it in place of
// making one. As a mere type it would be opaque: no patch, no columns of CSV, no coercion and no schema.
import type { Mapper, Type } from '../../../core/src/index.js';
import { deriveMapper, isMapper, isThunk, planOf } from '../../../core/src/internal.js';

const known = new WeakMap<object, Mapper<unknown> | undefined>();

/** The mapper that a type is, or a mapper of lists where the type is a list of one. */
export function ownMapperOf(type: Type): Mapper<unknown> | undefined {
  if (typeof type === 'string') return undefined;
  if (!known.has(type)) known.set(type, find(type));
  return known.get(type);
}

/** That mapper, as it reads a request. */
export function requestMapperOf(type: Type): Mapper<unknown> | undefined {
  const mapper = ownMapperOf(type);
  return mapper && deriveMapper(mapper, { request: true });
}

function find(type: Type): Mapper<unknown> | undefined {
  if (isThunk(type)) return ownMapperOf(type());
  if (!Array.isArray(type)) return isMapper(type) ? type : undefined;
  const item = ownMapperOf(type[0] as Type);
  // In a list, a partial mapper's items would become whole.
  return item && !planOf(item, 'input').mode.isPartial ? deriveMapper(item, { list: true }) : undefined;
}
