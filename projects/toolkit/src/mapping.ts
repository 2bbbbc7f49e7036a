import { Serializer, type Context, type Infer, type Mapper, type Type } from '../../core/src/index.js';
import { refuseUnknownOptions } from '../../core/src/errors/refuse.js';

/** The registry, format and context by which declared models are read or written. */
export interface RegistryOptions {
  /** By default, a registry with only the built-in serializers. */
  serializer?: Serializer;
  /** The format to read or write. Without it, the default one. */
  format?: string | null;
  /** The context, which chooses the view, as in `{ groups: ['admin'] }`. */
  context?: Context;
}

let builtIns: Serializer | undefined;

/** Nobody chose the default registry's options, so it generates no code that a Content Security Policy could refuse. */
export function mapperOf<const T extends Type>(type: T, options: RegistryOptions): Mapper<Infer<T>> {
  const serializer = options.serializer ?? (builtIns ??= new Serializer(null, { jit: false }));
  return serializer.mapper(type, options.format, options.context);
}

/** `{ groups }` in place of `{ context: { groups } }` would otherwise select the wrong view in silence. */
export function checkRegistryOptions(where: string, options: RegistryOptions, ...others: string[]): void {
  refuseUnknownOptions(where, options, ['serializer', 'format', 'context', ...others]);
}
