import { transformOptionsOf } from '../host/metadata.js';

/** Where `ClassTransformerSerializer` of `wireform/migrate` looks in a context. Neither entry point loads the other. */
const SERIALIZE_OPTIONS = Symbol.for('wireform.serializeOptions');

/** A response's context less the route's own options, which are the same for every viewer. */
export function withoutSerializeOptions(context: object): object {
  const { [SERIALIZE_OPTIONS]: options, ...rest } = context as Record<symbol, unknown>;
  return rest;
}

/** A context for an instance inside something else. The `type` of `@SerializeOptions` is that of the whole result. */
export function withoutRowType<Context extends object>(context: Context): Context {
  const options = Reflect.get(context, SERIALIZE_OPTIONS) as object | undefined;
  return options ? { ...context, [SERIALIZE_OPTIONS]: { ...options, type: undefined } } : context;
}

/** What a route's `@SerializeOptions` adds to a response's context. */
export function serializeOptionsOf(controller: object, handler: object): object | undefined {
  const options = transformOptionsOf(controller, handler);
  return options && { [SERIALIZE_OPTIONS]: options };
}
