import type { ExecutionContext } from '@nestjs/common';
import { metadataOf } from '../declarations/metadata.js';

/** Where `ClassTransformerSerializer` of `wireform/migrate` looks in a context. Neither entry point loads the other. */
const SERIALIZE_OPTIONS = Symbol.for('wireform.serializeOptions');

/** What a route's `@SerializeOptions` adds to a response's context. A handler's replace its controller's, as in Nest. */
export function serializeOptionsOf(execution: ExecutionContext): object | undefined {
  const optionsOf = (target: object): object | undefined => metadataOf('class_serializer:options', target);
  const options = optionsOf(execution.getHandler()) ?? optionsOf(execution.getClass());
  return options && { [SERIALIZE_OPTIONS]: options };
}
