import type { SerializerOptions } from '../declarations/settings.js';
import { Serializer } from './serializer.js';
import { namedSerializers, settingsOf, type Serializers } from './settings.js';

/** A registry that asks its own serializers and then a parent's, whose options it inherits. The parent is unchanged. */
export function extendRegistry(
  parent: Serializer,
  serializers: Serializers,
  options: SerializerOptions = {},
): Serializer {
  const inherited = settingsOf(parent)!;
  const formats = { ...inherited.formats };
  for (const [name, format] of Object.entries(options.formats ?? {})) {
    const types = formats[name]?.types && { types: { ...formats[name].types, ...format.types } };
    formats[name] = { ...formats[name], ...format, ...types };
  }
  return new Serializer(new Map([...namedSerializers(serializers), ['(parent)', parent]]), {
    ...options,
    formats,
    models: [...inherited.models.values(), ...(options.models ?? [])],
    jit: options.jit ?? inherited.jit,
    builtIns: options.builtIns ?? inherited.builtIns,
    maxDepth: options.maxDepth ?? inherited.maxDepth,
    strict: options.strict ?? inherited.strict,
  });
}
