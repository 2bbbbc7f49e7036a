import { TransformationType, type ClassTransformOptions } from 'class-transformer';
import { defaultOptions } from 'class-transformer/cjs/constants/default-options.constant.js';
import type { Class, Context, Serializer, SerializerLike } from '../../core/src/index.js';
import { currentCall, declarationOf } from '../../core/src/internal.js';
import { classOf, isCollection, isObject, isPlain, isPromise } from '../../core/src/values/inspect.js';
import { refuseLeftovers } from './metadata/leftovers.js';
import { transformerStorage } from './metadata/storage.js';
import { isModel, toInstance, toPlain, type WriteModel } from './writing/around-models.js';
import { shownOfData, shownOfInstance, type Pass } from './writing/one-level.js';
import { hidesPlainKeys, OPTIONS, optionsIn } from './writing/options.js';

/** Nest adds `type` to class-transformer's options: the class of the plain rows that a route returns. */
type Options = ClassTransformOptions & { readonly type?: Class };

/**
 * Writes the instances of classes that are not models through class-transformer, as `ClassSerializerInterceptor` does:
 * with these options, and over them those of the route's `@SerializeOptions`. It reads nothing.
 *
 * @example
 * ```ts
 * SerializerModule.forRoot({ allRoutes: true, serializers: { unmoved: new ClassTransformerSerializer() } });
 * ```
 */
export class ClassTransformerSerializer implements SerializerLike {
  /** @internal */
  readonly isLastResort = true;
  /** @internal */
  readonly [OPTIONS]: ClassTransformOptions;
  #registry!: Serializer;

  constructor(options: ClassTransformOptions = {}) {
    transformerStorage();
    this[OPTIONS] = options;
  }

  /** Receives the registry, which writes the models inside old classes. */
  setSerializer(registry: Serializer): void {
    this.#registry = registry;
  }

  /** @internal */
  examineModel(declaration: { readonly class: Class }, writesResponse: boolean): void {
    // One that `modelOf` has derived follows class-transformer's decorators.
    if (declaration === declarationOf(declaration.class)) refuseLeftovers(declaration.class, writesResponse);
  }

  /** Whether the value is an instance of a class that is not a model yet, or a result that an option concerns. */
  supportsSerialize(data: unknown): boolean {
    if (!isPlain(data) && !Array.isArray(data)) return isUnmoved(data);
    // Plain data is the registry's to walk, unless it is a whole result and an option concerns it.
    const call = currentCall();
    return call?.depth === 0 && concernsPlainData(this.#optionsIn(call.run.setup.context));
  }

  /** Writes the value as `ClassSerializerInterceptor` would. */
  serialize(data: unknown, format?: string | null, context?: Context): unknown {
    const options = this.#optionsIn(context);
    const type = currentCall()?.depth ? undefined : options.type;
    const writeModel: WriteModel = (value, model) => this.#registry.mapper(model, format, context).serialize(value);

    return eachAs(type, data, options, writeModel, (value) => toPlain(value, options, writeModel));
  }

  /** @internal The NestJS adapter asks this and the next three, outside HTTP. */
  concernsResult(context: unknown): boolean {
    return concernsPlainData(this.#optionsIn(context));
  }

  /** @internal Any other instance is left its getters and its private state, which GraphQL may ask for. */
  concernsInstance(instance: object, context: unknown): boolean {
    if (isPlain(instance)) return false;
    const options = this.#optionsIn(context);
    const hasOption = hidesPlainKeys(options) || !!options.excludeExtraneousValues;
    const isMapped = !!options.targetMaps?.some(({ target }) => instance instanceof target);
    return (hasOption || isMapped || mayHide(classOf(instance)) || converts(instance)) && isUnmoved(instance);
  }

  /** @internal */
  propertiesOfResult(result: unknown, context: unknown, pass: Pass): unknown {
    const options = this.#optionsIn(context);
    return eachAs(options.type, result, options, pass, (value) => shownOfData(value, options, pass));
  }

  /** @internal */
  propertiesOfInstance(instance: object, context: unknown, pass: Pass): object {
    return shownOfInstance(instance, this.#optionsIn(context), pass);
  }

  #optionsIn(context: unknown): Options {
    return { ...defaultOptions, ...optionsIn(context, this[OPTIONS]) };
  }
}

/** Writes a result, or each of its items, as the `type` of Nest's options if there is one. */
function eachAs(
  type: Class | undefined,
  data: unknown,
  options: Options,
  writeModel: WriteModel,
  writeOther: (value: unknown) => unknown,
): unknown {
  const write = (value: unknown): unknown => {
    if (type && isObject(value) && declarationOf(type) && !isModel(value)) return writeModel(value, type);
    const needsInstance = type && isObject(value) && !(value instanceof type);
    return writeOther(needsInstance ? toInstance(value, type, options) : value);
  };
  return Array.isArray(data) ? data.map((item) => write(item) ?? null) : write(data);
}

function concernsPlainData(options: Options): boolean {
  return !!options.type || hidesPlainKeys(options);
}

/**
 * An instance that nothing else would write. One whose `toJSON` gives a scalar, such as an `ObjectId`, is that scalar,
 * unless its class has something to hide.
 */
function isUnmoved(value: unknown): boolean {
  if (!isObject(value) || isCollection(value) || isPromise(value) || isModel(value)) return false;
  if (typeof value.toJSON !== 'function' || mayHide(classOf(value))) return true;
  return typeof (value.toJSON as () => unknown)() === 'object';
}

function mayHide(type: Class): boolean {
  const storage = transformerStorage();
  const decorated = [...storage.getExcludedMetadatas(type), ...storage.getExposedMetadatas(type)];
  return decorated.length > 0 || storage.getStrategy(type) === 'excludeAll';
}

/** Whether a property has a `@Transform`, which may mask it, or a `@Type`, which may filter its rows. */
function converts(instance: object): boolean {
  const [storage, type] = [transformerStorage(), classOf(instance)];
  return Object.keys(instance).some(
    (key) =>
      !!storage.findTypeMetadata(type, key) ||
      storage.findTransformMetadatas(type, key, TransformationType.CLASS_TO_PLAIN).length > 0,
  );
}
