export type {
  Direction,
  SerializerModuleAsyncOptions,
  SerializerFeatureOptions,
  SerializerModuleOptions,
} from './declarations/options.js';
export { Answers } from './declarations/answers.js';
export { Asking } from './request/asking.js';
export { MappedClientProxy, type MessageOptions } from './client/mapped-client-proxy.js';
export { SerializerModule } from './module/serializer-module.js';
export { Deserialize } from './request/deserialize.js';
export { SerializerInterceptor } from './response/interceptor.js';
export { Selected, type SelectedFields } from './response/selection.js';
export { Serialize } from './response/serialize.js';
export type { AsyncMergePatch, DeserializeOptions, MergePatch, SerializeOptions } from './declarations/decorated.js';
