import type { Class, Serializer, Type } from '../../../core/src/index.js';
import { describe } from '../../../core/src/values/inspect.js';
import { callUser, failure } from '../failures.js';
import type { IDeserializer } from './data-model.js';
import type { Session } from './session.js';

/** Asks a back end for a type. `mapping` gives the registry for the types that serde does not know. */
export function read(
  from: IDeserializer,
  type: Type | undefined,
  session: Session,
  mapping: () => Serializer,
): unknown {
  if (type === undefined) return from.deserializeAny({});
  // A back end whose data does not describe itself must be told what to expect.
  if (type === Boolean) return from.deserializeBoolean({});
  if (type === Number) return from.deserializeNumber({});
  if (type === BigInt) return from.deserializeBigInt({});
  if (type === String) return from.deserializeString({});

  const registered = session.registry.readerOf(type);
  if (!registered) return mapping().deserialize(from.deserializeAny({}), type, session.format, session.context);

  const { name } = type as Class;
  const value = callUser(`The Deserialize function of ${name}`, () => registered(from));
  // A visitor's defaults let through the kinds that it has no method for.
  if (value instanceof (type as Class)) return value;
  throw failure('invalid_type', `Expected the data of ${name}, but got ${describe(value)}.`);
}
