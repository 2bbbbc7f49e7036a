export { provideSerializer, type SerializerModuleOptions } from './provide-serializer.js';
export { provideLeanSerializer, type LeanSerializerOptions } from './provide-lean-serializer.js';
export { SerializerModule } from './serializer-module.js';

export { AbstractRestService } from './http/abstract-rest-service.js';
export { httpMapping, serializerInterceptor } from './http/interceptor.js';
export { MappedHttpClient, type MappedRequestOptions, type MappedSendOptions } from './http/mapped-http-client.js';
export { mappedResource, type MappedResourceOptions } from './http/mapped-resource.js';
export type { HttpMapping, MappingOptions } from './http/mapping.js';
export { optimisticLockingOf, type HttpType, type InferHttp, type OptimisticLocking } from './http/http-type.js';
export type { MappedRequest, ModelQuery } from './http/params.js';
export { queryOf } from './http/query.js';
