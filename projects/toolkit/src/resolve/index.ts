export type { SerializerScope } from '../class-entry.js';
export type { RegistryOptions } from '../mapping.js';
export { DeserializerResolverBuilder, resolve } from './builder.js';
export { Deserializer, type DeserializerConfig } from './deserializer.js';
export { DeserializerLogLevel, type DeserializerLogger } from './logging.js';
export type { Deserializable } from './nested.js';
export type { DeserializerResolver } from './resolver.js';
