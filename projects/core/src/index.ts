export { SerializerFactory, SerializerFactory as default } from './registry/factory.js';
export { Serializer, type SerializerMethods } from './registry/serializer.js';
export {
  AbstractSerializer,
  SerializerAware,
  SerializerInterface,
  type SerializerLike,
} from './registry/base-classes.js';
export type { FormatOptions, SerializerOptions, Serializers } from './registry/settings.js';
export type { Context, ContextOptions, HookName } from './views/context.js';

export {
  InvalidArgumentError,
  SerializationError,
  SerializerError,
  UnimplementedSerializerMethodError,
} from './errors/errors.js';
export type { Issue, IssueCode } from './errors/issue.js';

export { Exclude, Field, Serializable } from './models/decorators.js';
export { defineModel, type FieldDefinition, type ModelDefinition } from './models/define-model.js';
export type { FieldDecorator, ModelDecorator } from './models/decorator-types.js';
export type { Naming } from './models/naming.js';
export type { FieldFormatOptions, FieldOptions, HookContext, ModelOptions, Validator } from './models/options.js';

export type { Class, Infer, Ref, Type, TypeDescriptor } from './types/type.js';
export { enumOf } from './types/enum-of.js';
export { generic, typeParam } from './types/generic.js';
export { integer } from './types/integer.js';
export { mapOf } from './types/map-of.js';
export { nullable } from './types/nullable.js';
export { recordOf } from './types/record-of.js';
export { setOf } from './types/set-of.js';
export { taggedUnion } from './types/tagged-union.js';
export { tupleOf } from './types/tuple-of.js';
export { unionOf } from './types/union-of.js';

export type { Decoded, Encoding } from './mapper/encoding.js';
export type {
  DecodeStreamOptions,
  Mapper,
  PartialFields,
  Salvaged,
  SalvageOptions,
  StreamSource,
  SerializeInput,
} from './mapper/mapper.js';

export { arrayMapperOf, objectMapper } from './data-mappers/composite.js';
export { createMapper, type DataMapper } from './data-mappers/data-mapper.js';
export { DateFormat, dateMapper } from './data-mappers/date-mapper.js';

export type { JsonSchema } from './schema/json-schema.js';
export { toJsonSchema, type JsonSchemaOptions } from './schema/to-json-schema.js';
export { toStandardSchema, type StandardSchema } from './schema/to-standard-schema.js';
