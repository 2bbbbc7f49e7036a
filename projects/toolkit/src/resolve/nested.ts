import { InvalidArgumentError, type Mapper, type Type } from '../../../core/src/index.js';
import { DEFAULT_MAX_DEPTH } from '../../../core/src/errors/issue.js';
import { refuse } from '../../../core/src/errors/refuse.js';
import { deriveMapper, isThunk, planOf } from '../../../core/src/internal.js';
import { describe } from '../../../core/src/values/inspect.js';
import { at, failure, tooDeep } from '../failures.js';
import { LENIENT } from '../lenses.js';
import { mapperOf, type RegistryOptions } from '../mapping.js';

/** A class whose instances fill themselves from data. */
export interface Deserializable<T> {
  /** Reads the data, usually into this instance, and returns the result. */
  deserialize(data: unknown): T;
}

let depth = 0;
/** The types whose blank is being made. A blank of a type that holds itself must end somewhere. */
const blanks = /* @__PURE__ */ new Set<unknown>();

/** Reads a value through its class's own `deserialize`, or else as any declared type is read. */
export function readNested(given: Type, data: unknown, options: RegistryOptions, lens?: typeof LENIENT): unknown {
  const type = isThunk(given) ? given() : given;
  if (!isDeserializable(type)) return deriveMapper(declaredMapper(type, options), { lens }).deserialize(data);
  if (depth >= DEFAULT_MAX_DEPTH) throw tooDeep();
  depth++;
  try {
    const instance = new type();
    return instance.deserialize(data) ?? instance;
  } finally {
    depth--;
  }
}

export function readEachNested(type: Type, data: unknown, options: RegistryOptions): unknown[] {
  if (typeof data !== 'object' || data === null || !(Symbol.iterator in data)) {
    throw failure('invalid_type', `Expected an array or a collection, but got ${describe(data)}.`);
  }
  const items = data instanceof Map ? data.values() : (data as Iterable<unknown>);
  return Array.from(items, (item, index) => at(index, () => readNested(type, item, options)));
}

/** The instance that a `Deserializable` class or a model makes of `{}`, if it can. */
export function blankOf(given: Type, options: RegistryOptions): unknown {
  const type = isThunk(given) ? given() : given;
  const hasBlank = isDeserializable(type) || planOf(declaredMapper(type, options), 'input').kind === 'model';
  if (!hasBlank || blanks.has(type)) return undefined;
  blanks.add(type);
  try {
    return readNested(type, {}, options, LENIENT);
  } catch (error) {
    // The issue that called for a fallback has been reported, and the log level said not to throw.
    if (error instanceof InvalidArgumentError) throw error;
    return undefined;
  } finally {
    blanks.delete(type);
  }
}

function isDeserializable(type: unknown): type is new () => Deserializable<unknown> {
  return typeof type === 'function' && typeof (type.prototype as Deserializable<unknown>)?.deserialize === 'function';
}

/** A class that nothing can read is the program's mistake, which a fallback must not hide. */
function declaredMapper(type: Type, options: RegistryOptions): Mapper<unknown> {
  const mapper = mapperOf(type, options);
  const { kind, name } = planOf(mapper, 'input');
  if (kind === 'foreign') refuse(name, 'cannot be read. Give it a deserialize method, or declare it with @Field.');
  return mapper;
}
