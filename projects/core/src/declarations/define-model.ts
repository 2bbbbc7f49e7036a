import { metadataToExtend } from './declaration.js';
import { addField, addOptions, type FieldMetadata } from './metadata.js';
import type { FieldOptions, ModelOptions } from './options.js';
import { isOptions, type Class, type Type } from './type.js';

/** A field for `defineModel`: a type, a type with the options of `@Field`, or an exclusion. */
export type FieldDefinition = Type | (FieldOptions & { type: Type }) | { exclude: true };

/** A model for `defineModel`: its fields, and the options of `@Serializable`. */
export interface ModelDefinition<T> extends ModelOptions<T> {
  /** The fields, by property. */
  fields?: { readonly [Key in keyof T | (string & {})]?: FieldDefinition };
}

/**
 * Declares a model without decorators, and returns its class.
 *
 * @example
 * ```js
 * defineModel(User, { fields: { name: String, email: { type: String, groups: ['admin'] } } });
 * ```
 */
export function defineModel<C extends Class<object>>(target: C, definition: ModelDefinition<InstanceType<C>>): C {
  const { fields = {}, ...options } = definition;
  const metadata = metadataToExtend(target);
  addOptions(metadata, options);
  for (const [property, field] of Object.entries(fields)) {
    addField(
      metadata.fields,
      property,
      (isOptions(field) ? { ...(field as object) } : { type: field }) as FieldMetadata,
    );
  }
  return target;
}
