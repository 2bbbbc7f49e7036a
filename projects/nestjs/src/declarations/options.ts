import type { ExecutionContext, FactoryProvider, ModuleMetadata } from '@nestjs/common';
import type {
  Class,
  ContextOptions,
  Encoding,
  SerializationError,
  SerializerLike,
  SerializerOptions,
} from '../../../core/src/index.js';
import { refuse, refuseUnknownOptions } from '../../../core/src/errors/refuse.js';

/** Whether a request is being read or a response written. */
export type Direction = 'request' | 'response';

/** A context, which may hold keys of your own for serializers and hooks to read. */
type ViewerContext = ContextOptions | (ContextOptions & Record<string, unknown>) | null | undefined;

/** What `SerializerModule.forFeature` adds to the root's registry. */
export interface SerializerFeatureOptions extends Pick<SerializerOptions, 'formats' | 'models'> {
  /** Serializers by name, in the order in which they are asked. Nest builds those that are classes. */
  serializers?: Readonly<Record<string, SerializerLike | Class<SerializerLike>>>;
  /** The modules that export what the serializer classes inject. */
  imports?: ModuleMetadata['imports'];
}

/** The registry's options, and how HTTP chooses a format, an encoding and a view. */
export interface SerializerModuleOptions extends SerializerFeatureOptions, SerializerOptions {
  /** The encodings to offer and accept besides JSON, such as `csv()`. */
  encodings?: readonly Encoding[];
  /** Picks the viewer's groups and version. It runs after the guards, on every transport. */
  context?: (execution: ExecutionContext, direction: Direction) => ViewerContext | Promise<ViewerContext>;
  /**
   * Serializes the result of every HTTP route, with or without `@Serialize`. With `'everywhere'`, the models in what
   * message handlers, gateways and resolvers return are filtered too.
   */
  allRoutes?: boolean | 'everywhere';
  /** Answers 500 where a route with no declared type returns an object, as `strict` does. `@Serialize(Object)` allows it. */
  requireType?: boolean;
  /** The most bytes of a body in a configured media type. The default is 1 MiB. Nest's own parsers keep their limits. */
  bodyLimit?: number;
  /** Gives the exception for bad input, on every transport. Where it gives none, the usual one is thrown. */
  exceptionFactory?: (error: SerializationError, execution: ExecutionContext) => unknown;
}

/** How `SerializerModule.forRootAsync` gets its options. */
export interface SerializerModuleAsyncOptions {
  /** The modules that export what the factory and the serializer classes inject. */
  imports?: ModuleMetadata['imports'];
  /** The providers that the factory is given. */
  inject?: FactoryProvider['inject'];
  /** Gives the options, or a promise of them. */
  useFactory: (
    ...services: never[]
  ) => Omit<SerializerModuleOptions, 'imports'> | Promise<Omit<SerializerModuleOptions, 'imports'>>;
}

export const OPTIONS = Symbol.for('wireform.nestjs.options');

/** The root's registry, for a feature, in which `Serializer` is the feature's own. */
export const ROOT = Symbol.for('wireform.nestjs.root');

const OPTION_NAMES = [
  'serializers',
  'formats',
  'models',
  'jit',
  'builtIns',
  'maxDepth',
  'strict',
  'encodings',
  'context',
  'allRoutes',
  'requireType',
  'bodyLimit',
  'exceptionFactory',
];

export function bodyLimitOf({ bodyLimit = 1024 * 1024 }: SerializerModuleOptions): number {
  return bodyLimit;
}

export function checkOptions(options: SerializerModuleOptions): SerializerModuleOptions {
  const { bodyLimit = 1, encodings = [], context, allRoutes, exceptionFactory } = options;
  refuseUnknownOptions('SerializerModule', options, OPTION_NAMES);
  if (!(Number.isInteger(bodyLimit) && bodyLimit > 0))
    refuse('SerializerModule', 'needs a number of bytes for bodyLimit.');
  if (encodings.some((encoding) => !encoding?.mediaType))
    refuse('SerializerModule', 'has an encoding with no mediaType. Write csv(), not csv.');
  if (context && typeof context !== 'function')
    refuse('SerializerModule', "needs a function for context, as in () => ({ groups: ['admin'] }).");
  if (exceptionFactory && typeof exceptionFactory !== 'function')
    refuse('SerializerModule', 'needs a function for exceptionFactory, which returns the exception.');
  // An environment variable gives 'true' as text.
  if (typeof allRoutes === 'string' && !['everywhere', 'true'].includes(allRoutes)) {
    refuse('SerializerModule', "needs true, false or 'everywhere' for allRoutes.");
  }
  return options;
}
