import { IS_BRIEF } from '#messages';
import { refuse } from '../errors/refuse.js';
import { metadataToExtend } from './declaration.js';
import type { DecoratorOf, FieldDecorator, GivenOptions, ModelDecorator } from './decorator-types.js';
import { addField, addOptions, metadataOn, metadataSymbol, type FieldMetadata } from './metadata.js';
import type { FieldOptions, ModelOptions } from './options.js';
import { isOptions, type Class, type Infer, type Type } from './type.js';

// Compiled classes look for this symbol before they evaluate their decorators, so it cannot wait for a first call.
// `Reflect.set` does not throw where `Symbol` is frozen.
if (!Symbol.metadata) Reflect.set(Symbol, 'metadata', metadataSymbol());

/** What `emitDecoratorMetadata` records for types that it cannot spell out. */
const VAGUE_TYPES: unknown[] = [undefined, Object, Array, Map, Set, Promise, Function];

/**
 * Declares a property or accessor as a field of its model. Without a type, it takes the one that
 * `emitDecoratorMetadata` recorded.
 *
 * @example
 * ```ts
 * class User {
 *   @Field(String, { groups: ['admin'], optional: true }) email?: string;
 * }
 * ```
 */
export function Field<
  const T extends Type,
  Options extends FieldOptions<Infer<T>> = object,
  Keys extends PropertyKey = keyof Options,
  Nullable extends boolean | undefined = Options extends { nullable: true } ? true : false,
>(type: T, options?: GivenOptions<Infer<T>, Keys, Nullable>): DecoratorOf<T, Keys, Nullable>;
/** Declares a field of the type that `emitDecoratorMetadata` recorded. */
export function Field(options?: FieldOptions): FieldDecorator;
export function Field(...args: [(Type | FieldOptions)?, FieldOptions?]): FieldDecorator {
  const [first, options] = args;
  // An explicit `undefined` is kept: it is the mark of a circular import, which has a message of its own.
  return declareField(
    !args.length || isOptions(first) ? { ...(first as FieldOptions) } : { ...options, type: first as Type },
  );
}

/** Keeps a property off the wire: an inherited field, or any property of a model with `expose: 'all'`. */
export function Exclude(): FieldDecorator {
  return declareField({ exclude: true });
}

/** Sets a model's options. A class with a `@Field` is a model without it too. */
export function Serializable<T extends object = object>(options: ModelOptions<T> = {}): ModelDecorator<T> {
  return (target) => addOptions(metadataToExtend(target as Class), options);
}

function declareField(field: FieldMetadata): FieldDecorator {
  return (target: unknown, key: string | symbol | ClassMemberDecoratorContext): void => {
    const isStandard = typeof key === 'object';
    const property = isStandard ? key.name : key;
    const isHidden = isStandard ? key.static || key.private : typeof target === 'function';
    if (isHidden || typeof property !== 'string')
      refuse(
        String(property),
        IS_BRIEF
          ? '[field]'
          : 'cannot be a field: it is static, #private or a symbol. Decorate a public accessor for it.',
      );
    if (isStandard && !key.metadata)
      refuse(
        property,
        IS_BRIEF
          ? '[field]'
          : 'has no decorator metadata. Use TypeScript 5.2 or later, and load wireform before Symbol is frozen.',
      );
    const { fields } = isStandard
      ? metadataOn(key.metadata)
      : metadataToExtend((target as object).constructor as Class);
    const hasType = 'type' in field || 'type' in (fields.get(property) ?? {});
    const inferred = isStandard || hasType ? {} : designType(target as object, property);
    addField(fields, property, { ...field, ...inferred });
  };
}

function designType(target: object, property: string | symbol): { type?: Type } {
  const reflect = Reflect as { getMetadata?(key: string, target: object, property: string | symbol): Type };
  const type = reflect.getMetadata?.('design:type', target, property);
  return VAGUE_TYPES.includes(type) ? {} : { type };
}
