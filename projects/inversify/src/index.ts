export { serializerModule, type SerializerModuleOptions } from './serializer-module.js';
