import type { Serializer } from '../../../core/src/index.js';
import { declarationOf } from '../../../core/src/internal.js';
import { classOf, isPlain } from '../../../core/src/values/inspect.js';
import { callUser } from '../failures.js';
import { CheckedSerializer } from './checked-serializer.js';
import type { ISerializeObject, ISerializer } from './data-model.js';
import type { Session } from './session.js';

/** Tells a back end what kind of value this is. `mapping` gives the registry for the classes that serde does not know. */
export function write<T>(backEnd: ISerializer<T>, value: unknown, session: Session, mapping: () => Serializer): T {
  // A Serialize function may hand its serializer on, and paths must not be counted twice.
  const out = backEnd instanceof CheckedSerializer ? (backEnd as CheckedSerializer<T>) : new CheckedSerializer(backEnd);
  if (typeof value !== 'object' || value === null || isPlain(value)) return writeData(out, value);

  const type = classOf(value);
  const registered = session.registry.writerOf(value);
  if (registered) {
    callUser(`The Serialize function of ${type.name}`, () => registered(out, value));
    return out.resultFor(type.name);
  }
  const isModel = !!declarationOf(type);
  if (!isModel && isIterable(value)) return writeData(out, value);

  // The back end sees only what the registry lets out, and the registry refuses a class that nobody has described.
  const data = mapping().serialize(value, session.format, session.context);
  return isModel && isPlain(data)
    ? writeEntries(out.serializeClass((declarationOf(type) ?? type).name), data)
    : writeData(out, data);
}

function writeData<T>(out: CheckedSerializer<T>, value: unknown): T {
  if (value === null || value === undefined) return out.serializeNull();
  switch (typeof value) {
    case 'boolean':
      return out.serializeBoolean(value);
    case 'number':
      return out.serializeNumber(value);
    case 'bigint':
      return out.serializeBigInt(value);
    case 'string':
      return out.serializeString(value);
    case 'symbol':
      return out.serializeSymbol(value);
    case 'function':
      return out.serializeAny(value);
  }
  if (!isIterable(value)) return writeEntries(out.serializeObject(), value);
  const iterable = out.serializeIterable();
  for (const element of value) iterable.serializeElement(element);
  return iterable.end();
}

function writeEntries<T>(object: ISerializeObject<T>, data: object): T {
  for (const [key, value] of Object.entries(data)) if (value !== undefined) object.serializeEntry(key, value);
  return object.end();
}

function isIterable(value: object): value is Iterable<unknown> {
  return Symbol.iterator in value;
}
