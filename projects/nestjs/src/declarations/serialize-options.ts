import type { Entries } from '../../../core/src/values/inspect.js';
import { metadataOf } from '../host/metadata.js';

/** Where `ClassTransformerSerializer` of `wireform/migrate` looks in a context. Neither entry point loads the other. */
const SERIALIZE_OPTIONS = Symbol.for('wireform.serializeOptions');

/** The options of a route's `@SerializeOptions`. A handler's replace its controller's, as in Nest. */
export function transformOptionsOf(controller: object, handler: object): Entries | undefined {
  const optionsOf = (target: object): Entries | undefined => metadataOf('class_serializer:options', target);
  return optionsOf(handler) ?? optionsOf(controller);
}

/** What those add to a response's context. */
export function serializeOptionsOf(controller: object, handler: object): object | undefined {
  const options = transformOptionsOf(controller, handler);
  return options && { [SERIALIZE_OPTIONS]: options };
}
