import { metadataOf } from './metadata.js';

/** Where `ClassTransformerSerializer` of `wireform/migrate` looks in a context. Neither entry point loads the other. */
const SERIALIZE_OPTIONS = Symbol.for('wireform.serializeOptions');

/** What a route's `@SerializeOptions` adds to a response's context. A handler's replace its controller's, as in Nest. */
export function serializeOptionsOf(controller: object, handler: object): object | undefined {
  const optionsOf = (target: object): object | undefined => metadataOf('class_serializer:options', target);
  const options = optionsOf(handler) ?? optionsOf(controller);
  return options && { [SERIALIZE_OPTIONS]: options };
}
