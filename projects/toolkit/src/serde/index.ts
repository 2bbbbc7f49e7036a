export type { SerializerScope } from '../class-entry.js';
export type {
  Deserialize,
  IDeserializer,
  IIterableAccess,
  IObjectAccess,
  ISerializeIterable,
  ISerializeObject,
  ISerializer,
  IVisitor,
  Serialize,
} from './data-model.js';
export { deserialize, fromString, iterableAccess, objectAccess, serialize, serializerOf, toString } from './drive.js';
export { registerDeserialize, registerSerialize, SerdeRegistry } from './registry.js';
export type { SerdeOptions } from './session.js';
export { withDefaults } from './visitor.js';
