import { ContainerModule, type Bind, type Newable } from 'inversify';
import { Serializer, type SerializerLike, type SerializerOptions } from '../../core/src/index.js';
import { LOADED, registryFor, type Loaded } from './registries.js';

/** The registry's options, and its serializers by name: instances, or classes for the container to build. */
export interface SerializerModuleOptions extends SerializerOptions {
  /** The serializers by name, in the order in which they are asked. */
  serializers?: Readonly<Record<string, SerializerLike | Newable<SerializerLike>>>;
}

let loads = 0;

/**
 * A container module that binds `Serializer`. The modules of one container share one registry, which asks their
 * serializers in the order of loading, and then those of the parent container.
 *
 * @example
 * ```ts
 * container.load(serializerModule({ serializers: { BooleanSerializer } }));
 * const serializer = container.get(Serializer);
 * ```
 */
export function serializerModule({ serializers = {}, ...options }: SerializerModuleOptions = {}): ContainerModule {
  return new ContainerModule(({ bind, isBound }) => {
    // A module is not told its container, but `isBound` stops at the nearest one that binds an identifier. So asking
    // for LOADED by a number finds out whether this container holds a module that was loaded before that number.
    const order = loads++;
    const loaded: Loaded = {
      options,
      serializers: Object.entries(serializers).map(([name, serializer]) => [name, bindEntry(bind, name, serializer)]),
      isFirst: () => !isBound(LOADED, { name: order }),
    };
    bind(LOADED)
      .toConstantValue(loaded)
      .when(({ name }) => name === undefined || order < (name as number));

    // Every module binds it, so that any of them can be unloaded. Only the first answers, so it is never ambiguous.
    bind(Serializer).toDynamicValue(registryFor).inTransientScope().when(loaded.isFirst);
  });
}

/** An identifier of its own gives each registry a new instance, whatever else the class is bound as. */
function bindEntry(bind: Bind, name: string, serializer: SerializerLike | Newable<SerializerLike>): symbol {
  const identifier = Symbol(name);
  if (typeof serializer === 'function') bind(identifier).to(serializer).inTransientScope();
  else bind(identifier).toConstantValue(serializer);
  return identifier;
}
