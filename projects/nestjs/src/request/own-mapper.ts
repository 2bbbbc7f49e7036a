// A mapper may stand as a route's type. It keeps its own registry, format and view, so the route uses it in place of
// making one. As a mere type it would be opaque: no patch, no columns of CSV, no coercion and no schema.
import type { Encoding, Mapper, Type } from '../../../core/src/index.js';
import { bindMapper, boundOf, isDataMapper, isThunk } from '../../../core/src/internal.js';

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
  if (!mapper) return undefined;
  const bound = boundOf(mapper);
  return bindMapper(bound.binding.asRequest(), bound.type, bound.mode);
}

/** Reads data as untyped text. Such a mapper has its context already, so only an encoding can ask it to coerce. */
export function readCoerced(mapper: Mapper<unknown>, data: unknown): unknown {
  return mapper.decode(
    '',
    decodingBy(() => data),
  );
}

function find(type: Type): Mapper<unknown> | undefined {
  if (isThunk(type)) return ownMapperOf(type());
  if (!Array.isArray(type)) return isUnchangedMapper(type) ? type : undefined;
  const item = ownMapperOf(type[0] as Type);
  const bound = item && boundOf(item);
  // In a list, a partial mapper's items would become whole.
  return bound && !bound.mode ? bindMapper(bound.binding, [bound.type], bound.mode) : undefined;
}

/** A copy such as `{ ...mapper, deserialize }` must have its own methods called. Those it copied know their original. */
function isUnchangedMapper(type: Type): type is Mapper<unknown> {
  if (!isDataMapper(type) || !(Symbol.for('wireform.mapper') in type)) return false;
  let original: unknown;
  const encoding = decodingBy((mapper) => void (original = mapper));
  (type as unknown as Mapper<unknown>).salvage('', { encoding });
  return original === type;
}

function decodingBy(dataFor: (mapper: Mapper<unknown>) => unknown): Encoding {
  return {
    mediaType: 'text/plain',
    coerce: true,
    encode: String,
    decode: (_, mapper) => ({ data: dataFor(mapper) }),
  };
}
