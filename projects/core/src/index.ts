export { SerializerFactory, SerializerFactory as default } from './registry/factory.js';
export { Serializer, type SerializerMethods } from './registry/serializer.js';
export {
  AbstractSerializer,
  SerializerAware,
  SerializerInterface,
  type SerializerLike,
} from './registry/base-classes.js';
export type { Serializers } from './registry/settings.js';
export type { FormatOptions, SerializerOptions } from './declarations/settings.js';
export type { Context, ContextOptions, HookName } from './declarations/context.js';

export {
  InvalidArgumentError,
  SerializationError,
  SerializerError,
  UnimplementedSerializerMethodError,
} from './errors/errors.js';
export type { Issue, IssueCode } from './errors/issue.js';

export { Exclude, Field, Serializable } from './declarations/decorators.js';
export { defineModel, type FieldDefinition, type ModelDefinition } from './declarations/define-model.js';
export { intersectionOf, omitOf, partialOf, pickOf } from './derived/derived.js';
export type { FieldDecorator, ModelDecorator } from './declarations/decorator-types.js';
export type { Naming } from './declarations/naming.js';
export type {
  FieldFormatOptions,
  FieldOptions,
  HookContext,
  DeferredRule,
  Grant,
  Loader,
  ModelOptions,
  ModelValidator,
  Validator,
} from './declarations/options.js';

export type { Class, Infer, Ref, Type, TypeDescriptor } from './declarations/type.js';
export { checked, type CheckedOptions } from './types/checked.js';
export { enumOf, type EnumOptions } from './types/enum-of.js';
export { generic, typeParam } from './types/generic.js';
export { integer } from './types/integer.js';
export { mapOf } from './types/map-of.js';
export { nullable } from './types/nullable.js';
export { recordOf } from './types/record-of.js';
export { setOf } from './types/set-of.js';
export { email, isoDate, uri, uuid } from './types/string-formats.js';
export { taggedUnion, type TaggedUnionOptions } from './types/tagged-union.js';
export { trimmed } from './types/trimmed.js';
export { tupleOf } from './types/tuple-of.js';
export { unionOf } from './types/union-of.js';

export type { Decoded, Encoding } from './mappers/encoding.js';
export type {
  DecodeStreamOptions,
  Mapper,
  PartialFields,
  Salvaged,
  SalvageOptions,
  StreamSource,
  SerializeInput,
} from './mappers/mapper.js';

export { arrayMapperOf, objectMapper } from './types/composite-mappers.js';
export { createMapper, type DataMapper } from './declarations/data-mapper.js';
export { DateFormat, dateMapper } from './types/date-mapper.js';

export type { JsonSchema } from './declarations/json-schema.js';
export { toJsonSchema, type JsonSchemaOptions } from './mappers/to-json-schema.js';
export { toStandardSchema, type StandardSchema } from './mappers/to-standard-schema.js';
