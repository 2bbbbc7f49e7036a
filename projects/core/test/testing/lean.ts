import { SerializerFactory } from 'wireform';
import { formatTypes, keepUnknown, read, write } from 'wireform/lean';

/**
 * A registry whose reading and writing of plain data go through `wireform/lean`, wherever that has the options for it.
 * All else is the real registry's.
 */
export function leanFacade(serializers, options) {
  const registry = SerializerFactory(serializers, options);
  const { formats, strict, ...others } = options;
  if (Object.keys(others).length || serializers.size || Object.keys(serializers).length) return registry;

  // What an instance has kept, it has kept for any registry, so each call may take another way.
  const use = [formatTypes, keepUnknown];
  const optionsOf = (format, context) => ({ format, context, formats, strict, use });
  const methods = {
    deserialize: (data, type, format, context) => read(type, data, optionsOf(format, context)),
    serialize: (value, format, context) =>
      value === undefined ? value : write(Object, value, optionsOf(format, context)),
    mapper(type, format, context) {
      const mapper = registry.mapper(type, format, context);
      const deserialize = (data) => read(type, data, optionsOf(format, context));
      return Object.assign(mapper, {
        deserialize: Object.assign(deserialize, mapper.deserialize),
        serialize: (value) => write(type, value, optionsOf(format, context)),
      });
    },
  };
  const memberOf = (key) =>
    typeof registry[key] === 'function' && key !== 'constructor' ? registry[key].bind(registry) : registry[key];
  return new Proxy(registry, { get: (_, key) => (Object.hasOwn(methods, key) ? methods[key] : memberOf(key)) });
}
