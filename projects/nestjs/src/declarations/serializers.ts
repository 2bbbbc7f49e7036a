import type { Provider, Type as Constructor } from '@nestjs/common';
import type { SerializerLike, Serializers } from '../../../core/src/index.js';
import { refuse } from '../../../core/src/errors/refuse.js';
import { isPlain } from '../../../core/src/values/inspect.js';
import type { SerializerFeatureOptions } from './options.js';

type Named = SerializerFeatureOptions['serializers'];
type Build = (type: Constructor<SerializerLike>) => SerializerLike | Promise<SerializerLike>;

export const SERIALIZERS = Symbol.for('wireform.nestjs.serializers');

/** Makes each class a provider, so that it has lifecycle hooks and a test can override it. */
export function serializerProviders(serializers: Named = {}): Provider[] {
  const classes = Object.values(serializers).filter(isClass);
  return [
    ...classes,
    {
      provide: SERIALIZERS,
      inject: classes,
      useFactory: (...built: SerializerLike[]) => instancesOf(serializers, (type) => built[classes.indexOf(type)]),
    },
  ];
}

export async function instancesOf(serializers: Named = {}, build: Build): Promise<Serializers> {
  if (!isPlain(serializers))
    refuse('SerializerModule', 'takes its serializers as a record of name to class or instance.');
  const instances = new Map<string, SerializerLike>();
  for (const [name, entry] of Object.entries(serializers)) {
    instances.set(name, isClass(entry) ? await build(entry) : (entry as SerializerLike));
  }
  return instances;
}

function isClass(entry: unknown): entry is Constructor<SerializerLike> {
  return typeof entry === 'function';
}
